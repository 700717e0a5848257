package io.hopsim.input.internal.samples;

import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.UnreadFormats;
import io.hopsim.input.internal.table.Column;
import io.hopsim.input.internal.table.Schema;
import io.hopsim.input.internal.table.TableFinder;
import io.hopsim.input.internal.table.TextTable;
import java.util.List;
import java.util.Map;

/** Finds the header, the times and the values of a {@link SeriesFile}. */
final class SeriesTable {
  /** Marks a column that has no meaning yet, so that it still counts towards a header's width. */
  private static final String OTHER = "other";

  private SeriesTable() {}

  static TextTable find(InputFile file, SeriesFile.Request request) {
    UnreadFormats.refuseText(file);
    ColumnNames names =
        new ColumnNames(
            SeriesFile.COLUMN_KEY,
            request.heading().map(name -> Map.of(name, "d")).orElse(Map.of()));
    TableFinder finder = new TableFinder(file, Schema.SAMPLES, names);
    // A line about the site may be wider than the header, but it names no time.
    TextTable table =
        finder
            .underHeader(
                cells -> namesTime(header(cells, names)) ? header(cells, names) : List.of())
            .or(() -> finder.underHeader(cells -> header(cells, names)))
            .orElseGet(() -> bare(file, finder));
    for (int place : table.columns().places(OTHER)) {
      table = table.with(place, "");
    }
    table = TimeColumns.orFirst(TimeColumns.withParts(table));
    List<Column> columns = table.columns().list();
    List<Integer> others = table.columns().places("");
    if (!table.columns().has("d") && names.isEmpty() && others.size() == 1) {
      table = table.with(others.get(0), "d");
    }
    if (!TimeColumns.has(columns) || (!table.columns().has("d") && others.isEmpty())) {
      throw file.problem("needs a column headed time or date, and one of values");
    } else if (!table.columns().has("d")) {
      throw file.problem(
          "cannot tell which column holds the values; set "
              + SeriesFile.COLUMN_KEY
              + " to one of "
              + Account.some(others.stream().map(place -> columns.get(place).heading()).toList()));
    }
    if (request.timeUnit().isPresent()) {
      table = withUnit(file, table, request.timeUnit().get());
    } else if (looksLikeTimesOfDay(table)) {
      file.account()
          .guessed(
              "the times count hours, though they look like times of day",
              "write 1230 as 12:30, or set " + SeriesFile.UNIT_KEY + "=h");
    }
    table = table.skipping("");
    table.columns().explain(file, names);
    return table;
  }

  private static List<Column> header(List<String> cells, ColumnNames names) {
    if (cells.size() < 2
        || cells.stream()
            .anyMatch(cell -> Cells.isNumber(cell) || cell.matches(".*\\d[-:/]\\d.*"))) {
      return List.of();
    }
    return Schema.SAMPLES.interpret(cells, names).stream()
        .map(
            column ->
                column.meaning().matches("date|time|d")
                    ? column
                    : new Column(column.heading(), OTHER, column.unit()))
        .toList();
  }

  private static boolean namesTime(List<Column> header) {
    return TimeColumns.has(header)
        || header.stream().anyMatch(column -> TimeColumns.isPart(column.heading()));
  }

  private static TextTable bare(InputFile file, TableFinder finder) {
    TextTable table =
        finder
            .bare(Map.of(2, List.of("time", "d"))::get)
            .orElseThrow(() -> file.problem("needs a header, a column of times and one of values"));
    finder.admitGuess(table);
    return table;
  }

  /** Loggers write 12:30 as 1230, under the heading hour. */
  private static boolean looksLikeTimesOfDay(TextTable table) {
    for (int place : table.columns().places("time")) {
      List<String> cells = table.firstCells(place);
      if (table.columns().list().get(place).factor().orElse(1.0) == Clock.HOUR
          && cells.stream().allMatch(cell -> cell.matches("([01]?\\d|2[0-4])?[0-5]\\d|\\d"))) {
        return cells.stream().anyMatch(cell -> cell.length() > 2);
      }
    }
    return false;
  }

  private static TextTable withUnit(InputFile file, TextTable table, String unit) {
    List<Integer> times = table.columns().places(TimeColumns.MEANINGS);
    if (times.size() > 1 || table.firstCells(times.get(0)).stream().noneMatch(Cells::isNumber)) {
      file.account().dropped(SeriesFile.UNIT_KEY, "it applies to one column of plain numbers");
      return table;
    }
    String heading = table.columns().list().get(times.get(0)).heading();
    return table.with(times.get(0), new Column(heading, "time", unit));
  }
}
