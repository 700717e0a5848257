package io.hopsim.results;

import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The two best variants at one sweep point. */
record Contest(Criterion criterion, Outcome best, Outcome second) {
  /** The margin in dB for accuracy, and otherwise as a share of the runner-up's figure. */
  double lead() {
    double mine = criterion.badness(best).orElseThrow();
    double theirs = criterion.badness(second).orElseThrow();
    return mine == theirs
        ? 0
        : criterion == Criterion.ACCURACY ? theirs - mine : (theirs - mine) / Math.abs(theirs);
  }

  /** The 95% half-width of the lead, in the same terms; empty with no trials to show it. */
  OptionalDouble noise() {
    if (criterion == Criterion.ACCURACY) {
      return difference(best, second).isPresent()
          ? difference(best, second)
          : difference(second, best);
    }
    String column =
        criterion == Criterion.LIFETIME ? criterion.column : Criterion.ITERATIONS.column;
    double[] shares =
        Stream.of(best, second)
            .flatMapToDouble(
                outcome ->
                    outcome.number(column + "_ci").stream()
                        .map(spread -> spread / outcome.number(column).orElseThrow()))
            .toArray();
    return shares.length < 2
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.hypot(shares[0], shares[1]));
  }

  boolean isDecided() {
    return lead() > noise().orElse(0);
  }

  String margin() {
    return Double.isInfinite(lead()) ? "outlasting the run" : amount(lead());
  }

  String amount(double size) {
    return criterion == Criterion.ACCURACY
        ? Table.format(size, new MathContext(size < 1 ? 2 : 3)) + " dB"
        : Table.format(100 * size, new MathContext(size < 1 ? 2 : 3)) + "%";
  }

  String place() {
    return (best.point().size() >= second.point().size() ? best : second).pointLabel();
  }

  String sentence() {
    String where = place().isEmpty() ? "" : "at " + place() + ", ";
    if (lead() == 0) {
      return where
          + best.variant()
          + " and "
          + second.variant()
          + " tie at "
          + criterion.show(best)
          + ".";
    }
    String figures =
        " by "
            + margin()
            + " ("
            + criterion.show(best)
            + " against "
            + criterion.show(second)
            + " for "
            + second.variant()
            + ")";
    String certainty =
        noise().stream()
            .mapToObj(
                noise ->
                    ", "
                        + (isDecided() ? "beyond" : "but that is within")
                        + " the noise"
                        + (noise > 0 ? " of " + amount(noise) : ""))
            .findAny()
            .orElse("");
    return where + best.variant() + (isDecided() ? " wins" : " leads") + figures + certainty + ".";
  }

  private static OptionalDouble difference(Outcome outcome, Outcome baseline) {
    Table table = outcome.table(Sheet.DIFFERENCES);
    return IntStream.range(0, table.rows())
        .filter(row -> table.text("baseline", row).equals(baseline.variant()))
        .boxed()
        .flatMapToDouble(row -> table.number("steady_msd_difference_ci_db", row).stream())
        .findAny();
  }
}
