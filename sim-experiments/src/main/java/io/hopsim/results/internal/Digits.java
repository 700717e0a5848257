package io.hopsim.results.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Rounds and writes numbers, for files and for readers. */
public final class Digits {
  /** What the CSV files keep. */
  public static final MathContext STORED = new MathContext(10, RoundingMode.HALF_EVEN);

  /** Those that a double holds exactly. */
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

  private Digits() {}

  /** Writes a number to four significant digits, or to six if it is large. */
  public static String brief(double value) {
    return format(value, new MathContext(Math.abs(value) >= 1e4 ? 6 : 4));
  }

  /** Writes a lifetime in days to four significant digits, but never rounds away a whole day. */
  public static String days(double days) {
    return brief(days >= 1e4 ? Math.rint(days) : days);
  }

  public static String twoPlaces(double value) {
    return String.format(Locale.ROOT, "%.2f", value).replace("-0.00", "0.00");
  }

  /**
   * Writes a number with no trailing zeros, and with an exponent only if it is very large or small.
   */
  public static String format(double value, MathContext digits) {
    BigDecimal rounded = rounded(value, digits).stripTrailingZeros();
    return rounded.scale() < 0 && Math.abs(value) < 1e15
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /**
   * Scaling by an exact power of ten is many times faster, and as good unless it lands near a tie.
   */
  public static BigDecimal rounded(double value, MathContext digits) {
    int scale = digits.getPrecision() - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
    if (value != 0
        && scale >= 0
        && scale < POWERS_OF_TEN.length
        && digits.getPrecision() <= STORED.getPrecision()) {
      double scaled = Math.abs(value) * POWERS_OF_TEN[scale];
      if (Math.abs(scaled - Math.floor(scaled) - 0.5) > 1e-3
          && scaled >= POWERS_OF_TEN[digits.getPrecision() - 1]
          && scaled < POWERS_OF_TEN[digits.getPrecision()]) {
        return BigDecimal.valueOf(Math.round(Math.copySign(scaled, value)), scale);
      }
    }
    return BigDecimal.valueOf(value).round(digits);
  }
}
