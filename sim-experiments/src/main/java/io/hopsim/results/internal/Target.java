package io.hopsim.results.internal;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.theory.Convergence;
import java.util.Comparator;
import java.util.Optional;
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

  /** A target in dB, and whether it is for the worst iteration of a round rather than the mean. */
  public record Aim(double decibels, boolean forPeak) {
    /** No target. */
    static final Aim NONE = new Aim(Double.NaN, false);

    /** Orders targets from the hardest to meet. */
    public static final Comparator<Aim> STRICTEST =
        Comparator.comparingDouble(Aim::decibels).thenComparing(aim -> !aim.forPeak());
  }

  /** Returns a case's target, if it has one. */
  public static Optional<Aim> aim(Outcome outcome) {
    return of(outcome).stream().mapToObj(db -> new Aim(db, isForPeak(outcome))).findAny();
  }

  /** Returns whether a case is held to a target at the worst iteration of a round. */
  public static boolean isForPeak(Outcome outcome) {
    return outcome.text("target_for").equals("peak");
  }

  /** Returns a case's target in dB, if it has one. */
  public static OptionalDouble of(Outcome outcome) {
    return outcome.number("planned_msd_db");
  }

  /** Returns a case with its target, and with whether it meets it, where that can be told. */
  public static Outcome judged(Aim aim, Outcome outcome) {
    String kind = aim.forPeak() ? "peak" : "mean";
    Table.Builder row =
        outcome.table(Sheet.SUMMARY).toBuilder()
            .number("planned_msd_db", aim.decibels())
            .text("target_for", aim.equals(Aim.NONE) ? "" : kind);
    String met = met(aim.decibels(), outcome.with(Sheet.SUMMARY, row.build()));
    return outcome.with(Sheet.SUMMARY, row.text("target_met", met).build());
  }

  /** Returns whether a case has a target and does not meet it. */
  public static boolean isMissed(Outcome outcome) {
    return outcome.text("target_met").equals("false");
  }

  /** Returns whether a case holds its target until a battery runs flat or something changes. */
  public static boolean isHeldAtFirst(Outcome outcome) {
    double openingDb =
        isForPeak(outcome)
            ? outcome.number("opening_peak_msd_db").orElse(Double.NaN)
            : CommonLevel.openingDb(outcome);
    return of(outcome).isPresent() && meets(openingDb, of(outcome).getAsDouble(), outcome);
  }

  /**
   * Returns the MSD that is judged; NaN if there is none. Survivors can be more or less accurate
   * than the whole network was, so after a death it is the worse of the two.
   */
  public static double achievedDb(Outcome outcome) {
    boolean peak = isForPeak(outcome);
    OptionalDouble steady = peak ? outcome.number("peak_msd_db") : outcome.msdDb();
    if (outcome.number("trials").isEmpty()) {
      return steady.orElse(outcome.number("planner_theory_msd_db").orElse(Double.NaN));
    }
    OptionalDouble opening = outcome.number(peak ? "opening_peak_msd_db" : "opening_msd_db");
    if (outcome.number("death_share").orElse(0) == 0 || opening.isEmpty()) {
      return steady.orElse(Double.NaN);
    }
    return Math.max(opening.getAsDouble(), steady.orElse(Double.NEGATIVE_INFINITY));
  }

  /** Returns the 95% half-width of the MSD that is judged, if it has one. */
  public static OptionalDouble spreadDb(Outcome outcome) {
    return outcome.number(isForPeak(outcome) ? "peak_msd_ci_db" : "steady_msd_ci_db");
  }

  /** Returns what has to follow the MSD of a case with a target, such as ", within the noise". */
  public static String qualification(Outcome outcome) {
    double excessDb = achievedDb(outcome) - of(outcome).orElseThrow();
    if (outcome.number("trials").isEmpty()) {
      String leftOut = Words.leftOut(outcome);
      return " in theory" + (leftOut.isEmpty() ? "" : ", which leaves out " + leftOut);
    }
    if (!isMissed(outcome)) {
      if (outcome.number("steady_msd_db").isEmpty()) {
        return ", until a node dies";
      }
      return excessDb > 0 ? ", within the noise" : "";
    }
    if (isHeldAtFirst(outcome)) {
      return ", though met until the first change or death";
    }
    if (Cases.isUnsettled(outcome)) {
      return ", not settled";
    }
    return excessDb <= spreadDb(outcome).orElse(0) ? ", but more trials could tell otherwise" : "";
  }

  /** The planner spends nothing on a margin, so half of all sound runs end just above a target. */
  static double allowanceDb(Outcome outcome) {
    double noise = spreadDb(outcome).orElse(CommonLevel.openingSpread(outcome));
    if (outcome.number("trials").isEmpty()) {
      return ROUNDING_DB;
    }
    double doubt =
        (Double.isNaN(noise) ? 0 : noise) + (isForPeak(outcome) ? 0 : cutRoundDb(outcome));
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
