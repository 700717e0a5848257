package io.hopsim.results.internal;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.theory.Convergence;
import java.util.OptionalDouble;

/** Checks a case against the MSD that the planner was asked for. */
public final class Target {
  /** Half of the last digit that a table prints. */
  private static final double ROUNDING_DB = 0.005;

  /** A run that counts as settled can still be this far above its steady state. */
  private static final double LEAST_NOISE_DB = 0.05;

  /** Too few trials must not pass any MSD off as noise. */
  private static final double MOST_NOISE_DB = 0.5;

  private Target() {}

  /** Returns a case's target in dB, if it has one. */
  public static OptionalDouble of(Outcome outcome) {
    return outcome.number("planned_msd_db");
  }

  /** Returns a case with its target, and with whether it meets it, where that can be told. */
  public static Outcome judged(double targetDb, Outcome outcome) {
    return outcome.with(
        Sheet.SUMMARY,
        outcome.table(Sheet.SUMMARY).toBuilder()
            .number("planned_msd_db", targetDb)
            .text("target_met", met(targetDb, outcome))
            .build());
  }

  /** Returns whether a case has a target and does not meet it. */
  public static boolean isMissed(Outcome outcome) {
    return outcome.text("target_met").equals("false");
  }

  /** Returns whether a case holds its target until a battery runs flat or something changes. */
  public static boolean isHeldAtFirst(Outcome outcome) {
    return of(outcome).isPresent()
        && meets(CommonLevel.openingDb(outcome), of(outcome).getAsDouble(), outcome);
  }

  /**
   * Returns the MSD that is judged; NaN if there is none. Survivors can be more or less accurate
   * than the whole network was, so after a death it is the worse of the two.
   */
  public static double achievedDb(Outcome outcome) {
    if (outcome.number("trials").isEmpty()) {
      return outcome.msdDb().orElse(outcome.number("planner_theory_msd_db").orElse(Double.NaN));
    }
    OptionalDouble steady = outcome.number("steady_msd_db");
    OptionalDouble opening = outcome.number("opening_msd_db");
    if (outcome.number("death_share").orElse(0) == 0 || opening.isEmpty()) {
      return steady.orElse(Double.NaN);
    }
    return Math.max(opening.getAsDouble(), steady.orElse(Double.NEGATIVE_INFINITY));
  }

  /** The planner spends nothing on a margin, so half of all sound runs end just above a target. */
  static double allowanceDb(Outcome outcome) {
    double noise = outcome.number("steady_msd_ci_db").orElse(CommonLevel.openingSpread(outcome));
    if (outcome.number("trials").isEmpty()) {
      return ROUNDING_DB;
    }
    double doubt = (Double.isNaN(noise) ? 0 : noise) + cutRoundDb(outcome);
    return Math.min(MOST_NOISE_DB, Math.max(LEAST_NOISE_DB, doubt));
  }

  /** Returns what the steady MSD gains from the part of a round that its quarter begins with. */
  private static double cutRoundDb(Outcome outcome) {
    Table curve = outcome.table(Sheet.CURVES);
    int quarter = curve.rows() / 4;
    int whole = quarter - quarter % (int) outcome.number("relay_every").orElse(1);
    if (whole == 0 || whole == quarter) {
      return 0;
    }
    double gain = lastDb(curve, "msd_db", quarter) - lastDb(curve, "msd_db", whole);
    return gain > 0 ? gain : 0;
  }

  /** Returns the mean of the last rows of a column in dB, taken over the MSDs themselves. */
  static double lastDb(Table curve, String column, int rows) {
    double sum = 0;
    for (int row = curve.rows() - rows; row < curve.rows(); row++) {
      sum += StrictMath.pow(10, curve.number(column, row).orElse(Double.NaN) / 10);
    }
    return Convergence.decibels(sum / rows);
  }

  private static String met(double targetDb, Outcome outcome) {
    double achieved = achievedDb(outcome);
    boolean ran = Cases.isOk(outcome);
    if (Double.isNaN(targetDb)
        || (ran && Double.isNaN(achieved) && outcome.number("trials").isEmpty())) {
      return "";
    }
    return Boolean.toString(ran && meets(achieved, targetDb, outcome));
  }

  private static boolean meets(double msdDb, double targetDb, Outcome outcome) {
    return msdDb <= targetDb + allowanceDb(outcome);
  }
}
