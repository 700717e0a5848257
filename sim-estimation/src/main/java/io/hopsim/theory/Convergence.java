package io.hopsim.theory;

import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;

/** The paper's measure of speed: how long the MSD takes to make 90% of its drop in dB. */
public final class Convergence {
  private static final double SHARE = 0.9;

  private Convergence() {}

  /** Returns a power ratio in decibels. */
  public static double decibels(double ratio) {
    return 10 * StrictMath.log10(ratio);
  }

  /**
   * Returns the first iteration that has made 90% of the drop, if there is a drop and that comes by
   * {@code limit}. The curve is asked for iterations 1, 2 and so on, each once.
   */
  public static OptionalInt iterations(
      double initialMsd, double steadyMsd, int limit, IntToDoubleFunction curve) {
    double goal = initialMsd * StrictMath.pow(steadyMsd / initialMsd, SHARE);
    for (int iteration = 1; iteration <= limit && steadyMsd < initialMsd; iteration++) {
      if (curve.applyAsDouble(iteration) <= goal) {
        return OptionalInt.of(iteration);
      }
    }
    return OptionalInt.empty();
  }

  /** Returns that drop over the iterations that it took, in dB per iteration. */
  public static double rate(double initialMsd, double steadyMsd, int iterations) {
    return SHARE * decibels(initialMsd / steadyMsd) / iterations;
  }
}
