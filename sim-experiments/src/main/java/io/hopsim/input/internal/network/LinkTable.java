package io.hopsim.input.internal.network;

import io.hopsim.input.NetworkFile;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.table.Schema;
import io.hopsim.input.internal.table.SquareTable;
import io.hopsim.input.internal.table.TableFinder;
import io.hopsim.input.internal.table.TextTable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table with a row for each link, a trace with a row for each measurement, or a matrix. */
final class LinkTable implements NetworkFormat {
  @Override
  public boolean recognises(InputFile file) {
    return true;
  }

  @Override
  public ParsedNetwork read(InputFile file, NetworkReader request) {
    ColumnNames names = request.linkColumns();
    boolean namesEnds =
        names.meanings().values().stream()
            .anyMatch(name -> Schema.LINKS.named(name, names).meaning().equals("from"));
    Optional<SquareTable> matrix = namesEnds ? Optional.empty() : SquareTable.find(file);
    if (matrix.isPresent()) {
      request.requireNoChannel(file);
      GraphBuilder graph = new GraphBuilder(file, "matrix");
      List<String> labels = matrix.get().labels();
      List<String> ids = labels.isEmpty() ? graph.number(matrix.get().values().size()) : labels;
      LinkMatrix links =
          new LinkMatrix(
              file,
              ids,
              names.meanings().values().stream()
                  .findFirst()
                  .map(name -> Schema.LINKS.named(name, names)));
      links.addTo(
          graph,
          entries ->
              IntStream.range(0, ids.size())
                  .forEach(
                      row ->
                          IntStream.range(0, ids.size())
                              .forEach(
                                  column ->
                                      entries.accept(
                                          row, column, matrix.get().values().get(row)[column]))));
      return graph.build(ColumnNames.none(ColumnNames.NODES), ColumnNames.none(ColumnNames.LINKS));
    }
    TableFinder finder = new TableFinder(file, Schema.LINKS, names);
    TextTable table =
        finder
            .described(columns -> columns.has("from") && columns.has("to"))
            .orElseGet(() -> bare(file, finder));
    if (!table.columns().has("from") || !table.columns().has("to")) {
      throw file.problem(names.key() + " must name both ends of a link, as in from, to, delivery");
    }
    if (Stream.of("datetime", "channel", "delivery").allMatch(table.columns()::has)) {
      return K7Trace.read(file, table.skipping("rssi", "gain", "tx_count"), request);
    }
    request.requireNoChannel(file);
    table = table.skipping("datetime", "channel", "tx_count");
    table.columns().explain(file, names);
    return new ParsedNetwork(
        new NetworkFile(List.of(), table.rows(), Optional.empty()), false, file.account());
  }

  private static TextTable bare(InputFile file, TableFinder finder) {
    TextTable table =
        finder
            .bare(
                width ->
                    width == 2 || width == 3
                        ? List.of("from", "to", "delivery").subList(0, width)
                        : List.of())
            .orElseThrow(finder::unrecognised);
    if (Stream.of(0, 1).map(table::firstCells).flatMap(List::stream).anyMatch(Cells::isFraction)) {
      throw file.problem(
          "with no header the first two columns hold ids, but those would be fractions; add the"
              + " header from, to, or make the matrix square");
    }
    List<String> third = table.firstCells(2);
    if (!third.isEmpty() && third.stream().allMatch(cell -> Cells.value(cell) < 0)) {
      table = table.with(2, "gain");
    }
    finder.admitGuess(table);
    return table;
  }
}
