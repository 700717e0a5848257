package io.hopsim.scenario.internal.site;

import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.FileRow;
import io.hopsim.topology.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The positions in a node table. Degrees become metres on a flat map around the network. */
final class Positions {
  private static final double METRES_PER_DEGREE = Math.toRadians(6_371_000);

  /** Beyond this span of latitude, a flat map is some percent off between east and west. */
  private static final double FLAT_DEGREES = 5;

  /** Degrees with a hemisphere, minutes or seconds, such as 48.5N, W3 15.2 or 48:30:15. */
  private static final Pattern ANGLE =
      Pattern.compile(
          "(?<before>[NSEW-]?) ?(?<degrees>\\d{1,3}(?:[.,]\\d+)?)"
              + "(?:[\\u00b0\\u00bad: ]+(?<minutes>[0-5]?\\d(?:[.,]\\d+)?)"
              + "(?:['\\u2032\\u2019m: ]+(?<seconds>[0-5]?\\d(?:[.,]\\d+)?))?)?"
              + "[\\u00b0\\u00ba'\\u2032\\u2019\"\\u2033\\u201d ]*(?<after>[NSEW]?)");

  private Positions() {}

  static boolean areAbsent(List<FileRow> rows) {
    return placed(rows, "x", "y", "longitude", "latitude") == 0;
  }

  /** All nodes use one pair of columns, since metres and degrees have different origins. */
  static List<Optional<Position>> of(List<FileRow> rows, Account account) {
    boolean flat = placed(rows, "x", "y") >= placed(rows, "longitude", "latitude");
    if (placed(rows, "x", "y") > 0 && placed(rows, "longitude", "latitude") > 0) {
      account.ignored(
          flat
              ? "latitude and longitude, in favour of x and y"
              : "x and y, in favour of latitude and longitude");
    }
    List<Optional<Position>> positions = new ArrayList<>();
    FileRow.forEach(
        rows,
        row -> {
          OptionalDouble x = flat ? row.number("x") : degrees(row, "longitude", "EW", 360);
          OptionalDouble y = flat ? row.number("y") : degrees(row, "latitude", "NS", 90);
          if (x.isPresent() != y.isPresent()) {
            throw row.problem("only one coordinate is given; give both x and y, or neither");
          }
          positions.add(
              x.isEmpty()
                  ? Optional.empty()
                  : Optional.of(
                      new Position(x.getAsDouble(), y.getAsDouble(), row.number("z").orElse(0))));
        });
    return flat ? positions : projected(positions, account);
  }

  /** Reads an angle. Of the two {@code hemispheres}, the second is negative. */
  private static OptionalDouble degrees(FileRow row, String column, String hemispheres, int most) {
    String text = row.text(column);
    String range = "from -" + most + " to " + most + " degrees";
    Matcher angle = ANGLE.matcher(text);
    if (Cells.isNumber(text) || !angle.matches()) {
      return row.number(column, degrees -> Math.abs(degrees) <= most, range);
    }
    double degrees = 0;
    double unit = 1;
    for (String part : List.of("degrees", "minutes", "seconds")) {
      degrees +=
          angle.group(part) == null
              ? 0
              : unit * Double.parseDouble(angle.group(part).replace(',', '.'));
      unit /= 60;
    }
    String side = angle.group("before") + angle.group("after");
    if (degrees > most || !side.matches("[-" + hemispheres + "]?")) {
      String expected = range + ", with a sign or one of the letters " + hemispheres;
      throw row.problem(column + " is " + text + ", but must be " + expected);
    }
    return OptionalDouble.of(side.matches("[-SW]") ? -degrees : degrees);
  }

  private static long placed(List<FileRow> rows, String... columns) {
    return rows.stream()
        .filter(row -> Stream.of(columns).anyMatch(column -> !Cells.isMissing(row.text(column))))
        .count();
  }

  private static List<Optional<Position>> projected(
      List<Optional<Position>> degrees, Account account) {
    List<Position> known = degrees.stream().flatMap(Optional::stream).toList();
    DoubleSummaryStatistics latitudes = known.stream().mapToDouble(Position::y).summaryStatistics();
    // A network across the date line or the zero meridian must not be torn apart.
    List<DoubleUnaryOperator> turns =
        List.of(
            east -> east,
            east -> east < 0 ? east + 360 : east,
            east -> east > 180 ? east - 360 : east);
    DoubleUnaryOperator longitude =
        Collections.min(turns, Comparator.comparingLong(turn -> quadrants(known, turn)));
    account.assumed(
        "degrees lie on a flat map"
            + (span(latitudes) > FLAT_DEGREES
                ? ", which distorts distances over so large an area"
                : ""));
    double east = METRES_PER_DEGREE * StrictMath.cos(Math.toRadians(latitudes.getAverage()));
    UnaryOperator<Position> flat =
        at ->
            new Position(
                east * longitude.applyAsDouble(at.x()), METRES_PER_DEGREE * at.y(), at.z());
    return degrees.stream().map(place -> place.map(flat)).toList();
  }

  private static long quadrants(List<Position> places, DoubleUnaryOperator turn) {
    return Math.round(
        span(places.stream().mapToDouble(Position::x).map(turn).summaryStatistics()) / 90);
  }

  private static double span(DoubleSummaryStatistics range) {
    return range.getMax() - range.getMin();
  }
}
