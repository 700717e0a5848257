package io.hopsim.input.internal.network;

import io.hopsim.input.Decimals;
import io.hopsim.input.NetworkFile;
import io.hopsim.input.Row;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.InputFile;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table with a row for each link, a trace with a row for each measurement, or a matrix. */
final class LinkTable implements NetworkFormat {
  /** A table with such a column may measure one link many times. */
  private static final String LOG_HEADINGS =
      "t|ts|date|date_time|time(stamp)?(_.*)?|epoch|seq(no|_.*|uence.*)?";

  /** No radio hears a signal this weak. */
  private static final int WEAKEST_DB = -200;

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
    List<Row> links = isLog ? means(file, table.rows()) : table.rows();
    return new ParsedNetwork(
        new NetworkFile(List.of(), links, Optional.empty()), false, file.account());
  }

  /** Returns a row for each link of a log, with the mean of its measurements. */
  private static List<Row> means(InputFile file, List<Row> log) {
    Map<List<String>, List<Row>> byLink = new LinkedHashMap<>();
    for (Row row : log) {
      byLink
          .computeIfAbsent(List.of(row.text("from"), row.text("to")), ends -> new ArrayList<>())
          .add(row);
    }
    if (byLink.size() == log.size()) {
      return log;
    }
    file.account().assumed("a link has the mean of its rows");
    List<Row> links = new ArrayList<>();
    for (List<Row> rows : byLink.values()) {
      Map<String, String> cells = new HashMap<>(rows.get(0).cells());
      for (String column : List.of("delivery", "adjacency", "rssi", "gain")) {
        rows.stream()
            .flatMapToDouble(row -> measurement(row, column).stream())
            .average()
            .ifPresent(mean -> cells.put(column, Double.toString(mean)));
      }
      links.add(new Row(rows.get(0).where(), Map.copyOf(cells), Decimals.POINT));
    }
    return links;
  }

  /** A code for no reading would vanish in a mean, so each row is checked. */
  private static OptionalDouble measurement(Row row, String column) {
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
