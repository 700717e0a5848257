package io.hopsim.input.internal.samples;

import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.table.Column;
import io.hopsim.input.internal.table.Schema;
import io.hopsim.input.internal.table.TextTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the columns that tell a row's time, where no heading is simply date or time. */
final class TimeColumns {
  /** The meanings of the columns that a {@link Clock} reads. */
  static final String MEANINGS = "date|time|year|month|day|hour|minute|second";

  private static final Map<String, String> CALENDAR =
      Map.of("year", "year|yr", "month", "month|mo", "day", "day|dy|doy|day_of_year");
  private static final Map<String, String> CLOCK =
      Map.of("hour", "hour|hr|hh", "minute", "minute|min", "second", "second|sec");

  private TimeColumns() {}

  static boolean has(List<Column> columns) {
    return columns.stream().anyMatch(column -> column.meaning().matches(MEANINGS));
  }

  /** Returns whether a heading is that of a year, a month, a day, an hour or less. */
  static boolean isPart(String heading) {
    return !part(heading, CALENDAR).isEmpty() || !part(heading, CLOCK).isEmpty();
  }

  /** Gives a meaning to columns such as Year, Month, Day and Hour, where they add to a time. */
  static TextTable withParts(TextTable found) {
    TextTable table = withTimeOfDay(found);
    List<Column> columns = table.columns().list();
    String stamp = "";
    for (int place : table.columns().places("date|time")) {
      stamp += " " + table.firstCells(place).stream().findFirst().orElse("");
    }
    boolean hasClock = stamp.contains(":");
    if (table.columns().has("time") && !hasClock) {
      return table;
    }
    Map<String, String> wanted = new HashMap<>();
    if (!table.columns().has("date") && !stamp.matches(".*(\\d[-/.]\\d+[-/.]\\d|\\d{8}).*")) {
      wanted.putAll(CALENDAR);
    }
    // With no hour, a column called min is a minimum.
    if (!hasClock
        && columns.stream().anyMatch(column -> part(column.heading(), CLOCK).equals("hour"))) {
      wanted.putAll(CLOCK);
    }
    TextTable parted = table;
    int pieces = stamp.isEmpty() ? 0 : 1;
    for (int place = 0; place < columns.size(); place++) {
      String part = part(columns.get(place).heading(), wanted);
      if (columns.get(place).meaning().isEmpty()
          && !part.isEmpty()
          && table.firstCells(place).stream().anyMatch(Cells::isNumber)) {
        parted = parted.with(place, part);
        pieces++;
      }
    }
    // On its own, a column such as hour is a count in that unit.
    return pieces > 1 ? parted : table;
  }

  /** The time of day often goes by the name of its zone, so its cells give it away. */
  private static TextTable withTimeOfDay(TextTable table) {
    List<Column> columns = table.columns().list();
    for (int place = 0; place < columns.size() && !table.columns().has("time"); place++) {
      boolean dated = columns.get(place).meaning().equals("date");
      if ((dated || columns.get(place).meaning().isEmpty())
          && table.firstCells(place).stream()
              .limit(1)
              .anyMatch(cell -> cell.matches("[-/.\\d T]*\\d:\\d\\d(?!:\\d\\d:).*"))) {
        return dated ? table : table.with(place, "time");
      }
    }
    return table;
  }

  /** Takes a first column of unknown meaning for the time, if nothing else tells it. */
  static TextTable orFirst(TextTable table) {
    List<Column> columns = table.columns().list();
    if (has(columns)) {
      return table;
    }
    // pandas puts an index with no heading before the first real column.
    boolean indexed = columns.size() > 1 && columns.get(0).heading().isEmpty();
    int place = indexed && isPart(columns.get(1).heading()) ? 1 : 0;
    return columns.get(place).meaning().isEmpty() ? table.with(place, "time") : table;
  }

  private static String part(String heading, Map<String, String> parts) {
    String word = Schema.normalise(heading);
    return parts.keySet().stream()
        .filter(part -> word.matches(parts.get(part)))
        .findFirst()
        .orElse("");
  }
}
