package io.hopsim.planner.internal.search;

import io.hopsim.theory.Convergence;

/**
 * Lower is better: first the iterations to converge beyond the cap, then the steady MSD or its
 * peak.
 */
public record Score(int excessIterations, double msd) {
  static final Score DIVERGED = new Score(Integer.MAX_VALUE, Double.POSITIVE_INFINITY);

  /** A smaller relative gain may be the theory's own rounding. */
  private static final double LEAST_GAIN = 1e-7;

  public boolean beats(Score other) {
    if (excessIterations != other.excessIterations) {
      return excessIterations < other.excessIterations;
    }
    return msd < other.msd * (1 - LEAST_GAIN);
  }

  /** Returns whether the plan converges in time, to this MSD or a lower one. */
  public boolean isWithin(double mostMsd) {
    return excessIterations == 0 && msd <= mostMsd;
  }

  public double decibels() {
    return Convergence.decibels(msd);
  }
}
