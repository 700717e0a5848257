package io.hopsim.core;

/** Conversions between seconds and the kernel's integer nanoseconds. */
public final class Nanos {
  /** One microsecond. */
  public static final long MICROSECOND = 1_000;

  /** The longest duration, about 73 years. Sums of a few of them still fit the clock. */
  public static final long LONGEST = 1L << 61;

  private Nanos() {}

  /** Rounds seconds to nanoseconds. Refuses NaN, negatives and more than {@link #LONGEST}. */
  public static long ofSeconds(double seconds) {
    if (!(seconds >= 0 && seconds * 1e9 <= LONGEST)) {
      throw new IllegalArgumentException(seconds + " s is not a duration from 0 to 73 years");
    }
    return Math.round(seconds * 1e9);
  }

  /** Returns nanoseconds as seconds. */
  public static double toSeconds(long nanos) {
    return nanos / 1e9;
  }
}
