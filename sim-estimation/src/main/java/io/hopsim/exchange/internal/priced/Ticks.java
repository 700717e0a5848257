package io.hopsim.exchange.internal.priced;

/** Positive numbers as logarithms in two bytes, which are good to 0.2%. */
final class Ticks {
  /** The ticks in a factor of e. */
  static final double PER_UNIT = 256;

  private Ticks() {}

  static short of(double value) {
    long ticks = Math.round(PER_UNIT * StrictMath.log(value));
    return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, ticks));
  }

  /** Returns a number as its receivers will read it. */
  static double rounded(double value) {
    return StrictMath.exp(of(value) / PER_UNIT);
  }
}
