package io.hopsim.input.internal.samples;

import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.FileRow;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.table.Column;
import io.hopsim.input.internal.table.TextTable;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the cells that tell a row's time as seconds. No zone means UTC. */
public final class Clock {
  static final int HOUR = 3600;
  static final int DAY = 24 * HOUR;

  /** A stamp with no marks, such as 20200601:0610 or 2020060106. */
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)(?:[:T"
              + " _]?([0-2]\\d):?([0-5]\\d)?:?([0-5]\\d)?Z?)?");

  private static final Pattern STAMP =
      Pattern.compile(
          "(?:(?<first>\\d{1,4})[-/.](?<second>\\d{1,2})[-/.](?<third>\\d{1,4})[T"
              + " ]*)?(?:(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<seconds>\\d\\d(?:[.,]\\d{1,12})?))?"
              + " ?(?<half>[AaPp][Mm])? ?(?:Z|UTC|GMT|(?<zone>[+-]\\d\\d(?::?\\d\\d)?))?)?");

  /** As a count of seconds this is beyond the year 5000, so it counts something smaller. */
  private static final double BEYOND_UNIX_SECONDS = 1e11;

  /** Unix times have been above this since 1973, and few other counts get there. */
  private static final double LEAST_UNIX_SECONDS = 1e8;

  /** The years that stand in where a file's own are missing or mixed. */
  private static final int COMMON_YEAR = 2001;

  private static final int LEAP_YEAR = 2000;

  /** A day, which is the first of 1970 if the row has none, and the seconds since it began. */
  private record Moment(LocalDate date, double seconds) {
    double epochSeconds() {
      return date.toEpochDay() * (double) DAY + seconds;
    }
  }

  private final InputFile file;
  private final Optional<String> unitAdvice;
  private final List<String> parts;
  private final boolean hasUnit;
  private final boolean compact;
  private final boolean dayFirst;

  /**
   * Looks at all dates, if it must, to learn whether the day or the month comes first.
   *
   * @param unitAdvice how to give the unit of plain numbers; empty if no result depends on it
   */
  public Clock(InputFile file, TextTable table, Optional<String> unitAdvice) {
    this.file = file;
    this.unitAdvice = unitAdvice;
    parts =
        Stream.of("year", "month", "day", "hour", "minute", "second")
            .filter(table.columns()::has)
            .toList();
    List<String> cells = new ArrayList<>();
    String hint = "";
    boolean convertible = false;
    boolean stamped = false;
    for (int place : table.columns().places("date|time")) {
      Column column = table.columns().list().get(place);
      List<String> own = table.firstCells(place);
      cells.addAll(own);
      hint += column.unit().toLowerCase(Locale.ROOT);
      convertible |= column.factor().isPresent();
      stamped |= isCompact(own);
    }
    hasUnit = convertible;
    compact = !hasUnit && stamped;
    boolean yearLast =
        cells.stream().anyMatch(cell -> cell.matches("\\d{1,2}[-/.]\\d{1,2}[-/.]\\d.*"));
    dayFirst =
        hint.matches("dd?[-/.]m.*")
            || (yearLast && !hint.matches("mm?[-/.]d.*") && showsDayFirst(table));
  }

  /** A count may pass through a number that looks like a date, so one is not enough. */
  private static boolean isCompact(List<String> cells) {
    return cells.stream()
        .filter(cell -> cell.matches("\\d.*"))
        .allMatch(COMPACT.asMatchPredicate());
  }

  private boolean showsDayFirst(TextTable table) {
    Set<Integer> firsts = new HashSet<>();
    Set<Integer> seconds = new HashSet<>();
    table.forEachLogged(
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
    boolean byDay = firsts.size() > seconds.size();
    String guess = "dates give the " + (byDay ? "day" : "month") + " first";
    file.account().guessed(guess, "a heading such as date (DD/MM/YYYY) says which");
    return byDay;
  }

  /** Returns a row's time. */
  public double seconds(FileRow row) {
    return moment(row).epochSeconds();
  }

  /** Returns the times of a series, which may be a typical year, with months of several years. */
  double[] seconds(List<FileRow> rows) {
    List<Moment> moments = new ArrayList<>();
    FileRow.forEach(rows, row -> moments.add(moment(row)));
    double[] written = moments.stream().mapToDouble(Moment::epochSeconds).toArray();
    boolean leaps =
        moments.stream().anyMatch(at -> MonthDay.from(at.date()).equals(MonthDay.of(2, 29)));
    int year = leaps ? LEAP_YEAR : COMMON_YEAR;
    double[] typical = new double[written.length];
    boolean mixed = false;
    for (int i = 0; i < typical.length; i++) {
      LocalDate date = moments.get(i).date();
      LocalDate before = moments.get(Math.max(0, i - 1)).date();
      boolean nextMonth = date.getMonth() == before.getMonth().plus(1);
      year += nextMonth && date.getMonth() == Month.JANUARY ? 1 : 0;
      typical[i] = new Moment(date.withYear(year), moments.get(i).seconds()).epochSeconds();
      if (i > 0 && typical[i] < typical[i - 1]) {
        return written;
      }
      mixed |= nextMonth && !YearMonth.from(date).equals(YearMonth.from(before).plusMonths(1));
      // Where stamps end their hours, a month's last one is already in the next month.
      mixed |=
          MonthDay.from(date).equals(MonthDay.from(before))
              && date.getYear() != before.getYear()
              && typical[i] > typical[i - 1];
    }
    if (mixed) {
      file.account().assumed("this is a typical year, whose months follow in the file's order");
    }
    return mixed ? typical : written;
  }

  /** Tells a row of data that lacks its value from a note under the table. */
  static boolean startsWithDigit(FileRow row) {
    return Stream.of(text(row), row.text("day"), row.text("hour"))
        .anyMatch(cell -> cell.matches("\\d.*"));
  }

  private Moment moment(FileRow row) {
    try {
      Moment stamp =
          text(row).isEmpty() && !parts.isEmpty() ? new Moment(LocalDate.EPOCH, 0) : stamp(row);
      if (parts.isEmpty()) {
        return stamp;
      }
      LocalDate date = stamp.date();
      int year = (int) part(row, "year", COMMON_YEAR);
      int day = (int) part(row, "day", 1);
      if (parts.contains("month")) {
        date = LocalDate.of(year, (int) part(row, "month", 1), day);
      } else if (parts.contains("year") || parts.contains("day")) {
        date = LocalDate.of(year, 1, 1).plusDays(day - 1);
      }
      double seconds =
          part(row, "hour", 0) * HOUR + part(row, "minute", 0) * 60 + part(row, "second", 0);
      return new Moment(date, stamp.seconds() + seconds);
    } catch (DateTimeException e) {
      throw row.problem(
          (text(row).isEmpty() ? "this date" : "'" + text(row) + "'")
              + " is on no calendar; mend it");
    }
  }

  private double part(FileRow row, String name, double otherwise) {
    if (!parts.contains(name)) {
      return otherwise;
    }
    // An hour such as 1230 is a time of day, which would be read as seven weeks.
    return row.number(
            name,
            value -> !name.equals("hour") || value <= 24,
            "at most 24; write a time of day as 12:30")
        .orElseThrow(() -> row.problem("the " + name + " is missing; fill it in"));
  }

  private Moment stamp(FileRow row) {
    String text = text(row);
    Matcher digits = COMPACT.matcher(text);
    if (compact && digits.matches()) {
      int[] field =
          IntStream.rangeClosed(1, 6)
              .map(i -> digits.group(i) == null ? 0 : Integer.parseInt(digits.group(i)))
              .toArray();
      return new Moment(
          LocalDate.of(field[0], field[1], field[2]), field[3] * HOUR + field[4] * 60 + field[5]);
    }
    if (Cells.isNumber(text) && parts.isEmpty()) {
      return new Moment(
          LocalDate.EPOCH,
          count(row.number(row.text("time").isEmpty() ? "date" : "time").orElseThrow()));
    }
    Matcher stamp = STAMP.matcher(text);
    if (text.isEmpty() || !stamp.matches()) {
      throw row.problem(
          "'" + text + "' is not a time; write seconds, or one such as 2020-01-31 14:05:00");
    }
    return new Moment(
        stamp.group("first") == null ? LocalDate.EPOCH : date(stamp),
        stamp.group("hour") == null ? 0 : timeOfDay(stamp));
  }

  private double count(double number) {
    if (hasUnit) {
      return number;
    }
    double seconds = number;
    int thousands = 0;
    for (; seconds > BEYOND_UNIX_SECONDS && thousands < 3; thousands++) {
      seconds /= 1000;
    }
    String unit = "times are in " + List.of("s", "ms", "us", "ns").get(thousands);
    if (seconds < LEAST_UNIX_SECONDS && unitAdvice.isPresent()) {
      file.account()
          .guessed(unit, unitAdvice.get() + " to be sure; a spreadsheet's dates are in d");
    } else {
      file.account().assumed(unit);
    }
    return seconds;
  }

  private static String text(FileRow row) {
    return (row.text("date") + " " + row.text("time")).strip();
  }

  private LocalDate date(Matcher stamp) {
    int first = Integer.parseInt(stamp.group("first"));
    int second = Integer.parseInt(stamp.group("second"));
    int third = Integer.parseInt(stamp.group("third"));
    int year = third < 100 ? 2000 + third : third;
    if (stamp.group("first").length() > 2) {
      return LocalDate.of(first, second, third);
    }
    return dayFirst ? LocalDate.of(year, second, first) : LocalDate.of(year, first, second);
  }

  private static double timeOfDay(Matcher stamp) {
    int hour = Integer.parseInt(stamp.group("hour"));
    if (stamp.group("half") != null) {
      hour = hour % 12 + (stamp.group("half").equalsIgnoreCase("pm") ? 12 : 0);
    }
    String seconds = Objects.requireNonNullElse(stamp.group("seconds"), "0").replace(',', '.');
    ZoneOffset zone = ZoneOffset.of(Objects.requireNonNullElse(stamp.group("zone"), "Z"));
    int minute = Integer.parseInt(stamp.group("minute"));
    return hour * HOUR + minute * 60 + Double.parseDouble(seconds) - zone.getTotalSeconds();
  }
}
