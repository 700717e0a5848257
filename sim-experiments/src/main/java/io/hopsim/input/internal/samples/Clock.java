package io.hopsim.input.internal.samples;

import static java.util.stream.Collectors.joining;

import io.hopsim.input.Row;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.table.Column;
import io.hopsim.input.internal.table.TextTable;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the {@code date} and {@code time} cells of a table as seconds. No zone means UTC. */
public final class Clock {
  private static final Pattern STAMP =
      Pattern.compile(
          "(?:(?<first>\\d{1,4})[-/.](?<second>\\d{1,2})[-/.](?<third>\\d{1,4})[T"
              + " ]*)?(?:(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<seconds>\\d\\d(?:[.,]\\d{1,12})?))?"
              + " ?(?<half>[AaPp][Mm])? ?(?:Z|UTC|GMT|(?<zone>[+-]\\d\\d(?::?\\d\\d)?))?)?");

  /** As a count of seconds this is beyond the year 5000, so it counts something smaller. */
  private static final double BEYOND_UNIX_SECONDS = 1e11;

  private final InputFile file;
  private final boolean hasUnit;
  private final boolean dayFirst;

  /** Looks at all dates, if it must, to learn whether the day or the month comes first. */
  public Clock(InputFile file, TextTable table) {
    this.file = file;
    List<Column> columns =
        table.columns().list().stream()
            .filter(column -> column.meaning().matches("date|time"))
            .toList();
    hasUnit = columns.stream().anyMatch(column -> column.factor().isPresent());
    String hint = columns.stream().map(Column::unit).collect(joining()).toLowerCase(Locale.ROOT);
    boolean yearLast =
        IntStream.range(0, table.columns().list().size())
            .filter(i -> columns.contains(table.columns().list().get(i)))
            .anyMatch(
                i ->
                    table.firstCells(i).stream()
                        .anyMatch(cell -> cell.matches("\\d{1,2}[-/.]\\d{1,2}[-/.]\\d.*")));
    dayFirst =
        hint.matches("dd?[-/.]m.*")
            || (yearLast && !hint.matches("mm?[-/.]d.*") && showsDayFirst(table));
  }

  private boolean showsDayFirst(TextTable table) {
    Set<Integer> firsts = new HashSet<>();
    Set<Integer> seconds = new HashSet<>();
    table.forEach(
        true,
        row -> {
          Matcher stamp = STAMP.matcher(text(row));
          if (stamp.matches() && stamp.group("first") != null) {
            firsts.add(Integer.valueOf(stamp.group("first")));
            seconds.add(Integer.valueOf(stamp.group("second")));
          }
        });
    boolean days = firsts.stream().anyMatch(number -> number > 12);
    if (days || seconds.stream().anyMatch(number -> number > 12)) {
      return days;
    }
    file.account()
        .guessed(
            "dates give the " + (firsts.size() > seconds.size() ? "day" : "month") + " first",
            "a heading such as date (DD/MM/YYYY) says which");
    return firsts.size() > seconds.size();
  }

  /** Returns a row's time. */
  public double seconds(Row row) {
    String text = text(row);
    if (Cells.isNumber(text)) {
      return count(row.number(row.text("time").isEmpty() ? "date" : "time").orElseThrow());
    }
    Matcher stamp = STAMP.matcher(text);
    try {
      if (!text.isEmpty() && stamp.matches()) {
        return (stamp.group("first") == null ? 0 : date(stamp).toEpochDay() * 86_400)
            + (stamp.group("hour") == null ? 0 : timeOfDay(stamp));
      }
    } catch (DateTimeException e) {
      throw row.problem("'" + text + "' is on no calendar; mend it");
    }
    throw row.problem(
        "'" + text + "' is not a time; write seconds, or one such as 2020-01-31 14:05:00");
  }

  private double count(double number) {
    double seconds = number;
    int thousands = 0;
    for (; !hasUnit && seconds > BEYOND_UNIX_SECONDS && thousands < 3; thousands++) {
      seconds /= 1000;
    }
    if (!hasUnit) {
      file.account().assumed("times are in " + List.of("s", "ms", "us", "ns").get(thousands));
    }
    return seconds;
  }

  private static String text(Row row) {
    return (row.text("date") + " " + row.text("time")).strip();
  }

  private LocalDate date(Matcher stamp) {
    int first = Integer.parseInt(stamp.group("first"));
    int second = Integer.parseInt(stamp.group("second"));
    int third = Integer.parseInt(stamp.group("third"));
    int year = third < 100 ? 2000 + third : third;
    return stamp.group("first").length() > 2
        ? LocalDate.of(first, second, third)
        : dayFirst ? LocalDate.of(year, second, first) : LocalDate.of(year, first, second);
  }

  private static double timeOfDay(Matcher stamp) {
    int hour = Integer.parseInt(stamp.group("hour"));
    if (stamp.group("half") != null) {
      hour = hour % 12 + (stamp.group("half").equalsIgnoreCase("pm") ? 12 : 0);
    }
    return hour * 3600
        + Integer.parseInt(stamp.group("minute")) * 60
        + (stamp.group("seconds") == null
            ? 0
            : Double.parseDouble(stamp.group("seconds").replace(',', '.')))
        - (stamp.group("zone") == null ? 0 : ZoneOffset.of(stamp.group("zone")).getTotalSeconds());
  }
}
