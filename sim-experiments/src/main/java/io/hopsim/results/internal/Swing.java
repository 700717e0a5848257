package io.hopsim.results.internal;

import io.hopsim.results.Outcome;

/** How far the MSD at the worst iteration of a round lies above the steady MSD. */
public final class Swing {
  /** A smaller swing is not worth a reader's attention. */
  private static final double NOTABLE_DB = 1;

  private Swing() {}

  /** Returns the swing in dB; NaN if there is none. */
  public static double decibels(Outcome outcome) {
    return outcome.number("peak_msd_db").orElse(Double.NaN) - outcome.msdDb().orElse(Double.NaN);
  }

  /** Returns whether the steady MSD alone would flatter a case. */
  public static boolean isNotable(Outcome outcome) {
    // The interval of a mean over networks is their variety, which says nothing against a swing.
    boolean ownTrials = outcome.number("trials").isPresent();
    double noise = ownTrials ? outcome.number("peak_msd_ci_db").orElse(0) : 0;
    return decibels(outcome) >= Math.max(NOTABLE_DB, noise);
  }
}
