package io.hopsim.input.internal.network;

import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.DecimalMark;
import io.hopsim.input.internal.FileRow;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.graph.GraphBuilder;
import io.hopsim.input.internal.graph.ParsedNetwork;
import io.hopsim.input.internal.table.Column;
import io.hopsim.input.internal.table.Schema;
import io.hopsim.input.internal.table.SquareTable;
import io.hopsim.input.internal.table.TableFinder;
import io.hopsim.input.internal.table.TextTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** A table with a row for each link, a trace with a row for each measurement, or a matrix. */
final class LinkTable {
  /** A table with such a column may measure one link many times. */
  private static final String LOG_HEADINGS =
      "t|ts|date|date_time|time(stamp)?(_.*)?|epoch|seq(no|_.*|uence.*)?";

  /** No radio hears a signal this weak. */
  private static final int WEAKEST_DB = -200;

  private LinkTable() {}

  static ParsedNetwork read(InputFile file, ColumnNames names, TraceUse use) {
    Optional<SquareTable> matrix =
        Schema.LINKS.isNamed("from", names) ? Optional.empty() : SquareTable.find(file);
    if (matrix.isPresent()) {
      use.requireNoTrace(file);
      return ofMatrix(file, matrix.get(), names);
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
      return K7Trace.read(file, table.skipping("rssi", "gain", "tx_count"), names, use);
    }
    use.requireNoTrace(file);
    boolean isLog = false;
    for (int place = 0; place < table.columns().list().size(); place++) {
      Column column = table.columns().list().get(place);
      if (column.meaning().equals("datetime")
          || (!column.isUsed() && Schema.normalise(column.heading()).matches(LOG_HEADINGS))) {
        table = table.with(place, "datetime");
        isLog = true;
      }
    }
    table = table.skipping("datetime", "channel", "tx_count");
    table.columns().explain(file, names);
    List<FileRow> links = isLog ? means(file, table.rows()) : table.rows();
    return new ParsedNetwork(List.of(), links, Optional.empty(), false, file.account());
  }

  private static ParsedNetwork ofMatrix(InputFile file, SquareTable matrix, ColumnNames names) {
    GraphBuilder graph = new GraphBuilder(file, "matrix");
    List<double[]> values = matrix.values();
    List<String> ids = matrix.labels().isEmpty() ? graph.number(values.size()) : matrix.labels();
    Optional<String> meaning = names.meanings().values().stream().findFirst();
    new LinkMatrix(file, ids, meaning.map(Schema.LINKS::named))
        .addTo(graph, LinkMatrix.dense(ids.size(), (row, column) -> values.get(row)[column]));
    return graph.build();
  }

  /** Returns a row for each link of a log, with the mean of its measurements. */
  private static List<FileRow> means(InputFile file, List<FileRow> log) {
    Map<List<String>, List<FileRow>> byLink = new LinkedHashMap<>();
    for (FileRow row : log) {
      List<String> ends = List.of(row.text("from"), row.text("to"));
      byLink.computeIfAbsent(ends, key -> new ArrayList<>()).add(row);
    }
    if (byLink.size() == log.size()) {
      return log;
    }
    file.account().assumed("a link has the mean of its rows");
    List<FileRow> links = new ArrayList<>();
    for (List<FileRow> rows : byLink.values()) {
      Map<String, String> cells = new HashMap<>(rows.get(0).cells());
      for (String column : List.of("delivery", "adjacency", "rssi", "gain")) {
        rows.stream()
            .flatMapToDouble(row -> measurement(row, column).stream())
            .average()
            .ifPresent(mean -> cells.put(column, Double.toString(mean)));
      }
      links.add(new FileRow(rows.get(0).where(), Map.copyOf(cells), DecimalMark.POINT));
    }
    return links;
  }

  /** A code for no reading would vanish in a mean, so each row is checked. */
  private static OptionalDouble measurement(FileRow row, String column) {
    String remedy = "; leave the cell blank if there was no reading";
    return switch (column) {
      case "delivery" ->
          row.number(column, share -> share >= 0 && share <= 1, "from 0 to 1" + remedy);
      case "adjacency" -> row.number(column);
      default ->
          row.number(
              column,
              db -> db > WEAKEST_DB && db <= 0,
              "above " + WEAKEST_DB + " and at most 0" + remedy);
    };
  }

  private static TextTable bare(InputFile file, TableFinder finder) {
    Map<Integer, List<String>> layouts =
        Map.of(2, List.of("from", "to"), 3, List.of("from", "to", "delivery"));
    TextTable table = finder.bare(layouts::get).orElseThrow(finder::unrecognised);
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
