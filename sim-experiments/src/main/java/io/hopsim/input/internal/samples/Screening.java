package io.hopsim.input.internal.samples;

import io.hopsim.input.internal.Account;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Describes a measured series and finds what is suspect in it. It changes no value. */
final class Screening {
  /** What loggers and archives commonly write for no reading, as floats to match MAT singles. */
  private static final Set<Float> USUAL_CODES =
      Set.of(
          -99f, -99.9f, -99.99f, -200f, -999f, -999.9f, -6999f, -7999f, -9900f, -9999f, -9999.9f,
          -99999f, -32768f, 99.9f, 999f, 999.9f, 9999f, 9999.9f, 99999f, 32767f, 65535f);

  /** So many widths of the bulk beyond its edge is wild: 9 standard deviations, if Gaussian. */
  private static final double WILD_WIDTHS = 3;

  /** A usual code is suspect when it is just this share of the bulk's width from other values. */
  private static final double CODE_WIDTHS = 0.25;

  /** Fewer values than this show no pattern. */
  private static final int FEWEST = 5;

  /** A sensor is stuck if it holds a value this many times as long as it usually does. */
  private static final int STUCK_HOLDS = 24;

  private static final MathContext DIGITS = new MathContext(6);

  private Screening() {}

  static boolean isCode(double value, List<Double> codes) {
    return codes.stream().anyMatch(code -> code.floatValue() == (float) value);
  }

  /** Returns the mean and the range. */
  static String describe(double mean, DoubleSummaryStatistics values) {
    String range = "from " + brief(values.getMin()) + " to " + brief(values.getMax());
    return "mean " + brief(mean) + ", " + range;
  }

  /** Returns the lowest or the highest value, if it stands far from the others. */
  static Optional<Double> wild(double[] values) {
    // Each value counts once, so that a code which fills half the file is still outside the bulk.
    double[] sorted = Arrays.stream(values).sorted().distinct().toArray();
    int last = sorted.length - 1;
    if (last < 1) {
      return Optional.empty();
    }
    int tail = sorted.length < FEWEST ? 0 : Math.max(1, sorted.length / 10);
    double width = sorted[last - tail] - sorted[tail];
    // The bulk of a few values may be narrow by chance.
    double reach = width * (WILD_WIDTHS + 100.0 / sorted.length);
    if (sorted[tail] - sorted[0] > reach || isLoneCode(sorted[0], sorted[1], width)) {
      return Optional.of(sorted[0]);
    }
    if (sorted[last] - sorted[last - tail] > reach
        || isLoneCode(sorted[last], sorted[last - 1], width)) {
      return Optional.of(sorted[last]);
    }
    return Optional.empty();
  }

  private static boolean isLoneCode(double value, double nearest, double width) {
    return USUAL_CODES.contains((float) value) && Math.abs(value - nearest) > CODE_WIDTHS * width;
  }

  /**
   * Says how a series is stuck, if it is.
   *
   * @param hasNights whether long stretches at zero or below are to be expected
   */
  static Optional<String> stuck(double[] values, boolean hasNights) {
    int holds = 0;
    int longest = 0;
    double held = 0;
    int start = 0;
    for (int i = 1; i <= values.length; i++) {
      if (i == values.length || values[i] != values[start]) {
        if (i - start > longest && !(hasNights && values[start] <= 0)) {
          longest = i - start;
          held = values[start];
        }
        holds++;
        start = i;
      }
    }
    if (holds == 1 && values.length >= FEWEST) {
      return Optional.of("never varies from " + brief(values[0]));
    }
    if (holds > 1 && longest >= STUCK_HOLDS * (values.length - longest) / (holds - 1.0)) {
      return Optional.of("stays at " + brief(held) + " for " + longest + " readings in a row");
    }
    return Optional.empty();
  }

  /** Warns of what {@link #wild} and {@link #stuck} found, each with the name of its series. */
  static void warn(Account account, List<String> wild, List<String> stuck) {
    if (!wild.isEmpty()) {
      account.warn(
          "a wild value, far from the others, is used as it is: "
              + Account.some(wild)
              + "; if it stands for no reading, list it in "
              + SampleReader.MISSING_KEY);
    }
    if (!stuck.isEmpty()) {
      account.warn(
          Account.some(stuck)
              + "; if the sensor is stuck, remove those readings, or list the value in "
              + SampleReader.MISSING_KEY);
    }
  }

  /** Warns if times go back and forth. A file with the newest row first leaves no doubt. */
  static void checkOrder(Account account, double[] times) {
    boolean rises = false;
    boolean falls = false;
    for (int i = 1; i < times.length; i++) {
      rises |= times[i] > times[i - 1];
      falls |= times[i] < times[i - 1];
    }
    if (rises && falls) {
      account.guessed(
          "rows that are out of order belong where their times put them",
          "if the clock started again or passed midnight, add the dates");
    }
  }

  static String duration(double seconds) {
    if (seconds >= Clock.DAY) {
      return brief(seconds / Clock.DAY) + (seconds == Clock.DAY ? " day" : " days");
    }
    return seconds >= Clock.HOUR ? brief(seconds / Clock.HOUR) + " h" : brief(seconds) + " s";
  }

  static String brief(double value) {
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    return Math.abs(value) < 1e12 && Math.abs(value) >= 1
        ? rounded.toPlainString()
        : rounded.toString();
  }
}
