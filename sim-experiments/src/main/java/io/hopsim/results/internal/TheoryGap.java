package io.hopsim.results.internal;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;

/** Tells where a case's simulation and its theory disagree beyond the noise of the trials. */
public final class TheoryGap {
  /** At one 95% half-width, a sound sweep would raise an alarm at every twentieth point. */
  private static final double HALF_WIDTHS = 1.5;

  /** A smaller gap is not worth a word, however certain it is. */
  private static final double LEAST_DB = 0.2;

  /** What the theory approximates under loss stays below this. */
  private static final double WIDE_DB = 1;

  private TheoryGap() {}

  /** Returns how far the simulated MSD lies above the theory; 0 if the noise explains that. */
  public static double decibels(Outcome outcome) {
    double gap = outcome.number("steady_msd_db").orElse(Double.NaN) - predictedDb(outcome);
    // The interval is a share of the mean, which a wide one overstates when it is read as dB.
    double error = Moments.relativeToDb(Math.abs(StrictMath.pow(10, -gap / 10) - 1));
    double noise = outcome.number("steady_msd_ci_db").orElse(Double.NaN);
    return Math.abs(gap) > LEAST_DB && error > HALF_WIDTHS * noise ? gap : 0;
  }

  /** Returns whether the gap is too wide for the simulated MSD to be relied on. */
  public static boolean isWide(Outcome outcome) {
    return Math.abs(decibels(outcome)) > WIDE_DB;
  }

  /** Returns the theory of the last quarter, so that a run need not have settled to agree. */
  private static double predictedDb(Outcome outcome) {
    Table curve = outcome.table(Sheet.CURVES);
    if (curve.rows() > 0 && curve.number("theory_msd_db", 0).isPresent()) {
      return Target.lastDb(curve, "theory_msd_db", Math.max(1, curve.rows() / 4));
    }
    return outcome.text("settled").equals("yes")
        ? outcome.number("theory_msd_db").orElse(Double.NaN)
        : Double.NaN;
  }
}
