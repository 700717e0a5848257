package io.hopsim.input.internal.network;

import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.FileRow;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.graph.ParsedNetwork;
import io.hopsim.input.internal.table.Column;
import io.hopsim.input.internal.table.Schema;
import io.hopsim.input.internal.table.TableFinder;
import io.hopsim.input.internal.table.TextTable;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A table with a row for each node. */
final class NodeTable {
  /** The columns of a table with no header, by its width. */
  private static final Map<Integer, List<String>> LAYOUTS =
      Map.of(
          1,
          List.of("id"),
          2,
          List.of("x", "y"),
          3,
          List.of("id", "x", "y"),
          4,
          List.of("id", "x", "y", "z"));

  private NodeTable() {}

  static ParsedNetwork read(InputFile file, ColumnNames names) {
    TableFinder finder = new TableFinder(file, Schema.NODES, names);
    TextTable table =
        finder
            .described(found -> found.has("id") || found.used() >= Math.min(2, found.list().size()))
            .map(found -> withIds(file, found, names))
            .orElseGet(() -> bare(file, finder));
    table.columns().explain(file, names);
    List<FileRow> rows = table.rows();
    boolean numbered = !table.columns().has("id");
    if (numbered) {
      file.account().assumed("the nodes are numbered in order");
      rows = FileRow.numbered(rows, 1);
    }
    return new ParsedNetwork(rows, List.of(), Optional.empty(), numbered, file.account());
  }

  /** A first column of unknown meaning holds the ids if it can, as pandas' index does. */
  private static TextTable withIds(InputFile file, TextTable table, ColumnNames names) {
    Column first = table.columns().list().get(0);
    List<String> cells = table.firstCells(0);
    if (table.columns().has("id")
        || !first.meaning().isEmpty()
        || cells.contains("")
        || cells.stream().anyMatch(Cells::isFraction)
        || Set.copyOf(cells).size() < cells.size()) {
      return table;
    }
    file.account().guessed("the first column holds the ids", "call it id, or set " + names.key());
    return table.with(0, "id");
  }

  private static TextTable bare(InputFile file, TableFinder finder) {
    TextTable table = finder.bare(LAYOUTS::get).orElseThrow(finder::unrecognised);
    List<String> first = table.firstCells(0);
    if (!table.columns().has("id") && !first.stream().allMatch(Cells::isNumber)) {
      throw finder.unrecognised();
    } else if (table.columns().has("id") && first.stream().anyMatch(Cells::isFraction)) {
      throw file.problem(
          "with no header the first column holds the ids, but those would be fractions; add a"
              + " header, or list the columns, as in "
              + ColumnNames.NODES
              + "=x, y, -");
    }
    finder.admitGuess(table);
    int x = table.columns().has("id") ? 1 : 0;
    if (table.columns().has("y")
        && looksLikeDegrees(table.firstCells(x))
        && looksLikeDegrees(table.firstCells(x + 1))) {
      file.account()
          .guessed(
              "x and y are metres, though they look like degrees",
              "if they are, call them latitude and longitude");
    }
    return table;
  }

  /** Degrees of one site are close together and far from zero. */
  private static boolean looksLikeDegrees(List<String> cells) {
    DoubleSummaryStatistics range = cells.stream().mapToDouble(Cells::value).summaryStatistics();
    double farthest = Math.max(-range.getMin(), range.getMax());
    return farthest <= 180
        && range.getMax() - range.getMin() < Math.min(5, farthest / 2)
        && cells.stream().anyMatch(Cells::isFraction);
  }
}
