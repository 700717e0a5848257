package io.hopsim.planner;

import io.hopsim.firmware.Firmware;

/**
 * The planner's answer. It always keeps within its budgets.
 *
 * @param fixedWeights whether the weights were optimised, rather than following from the rule
 * @param objective the value of (P1), recomputed from the broadcasts
 * @param bound a proven lower bound on that value
 */
public record Plan(
    Firmware firmware, boolean fixedWeights, double objective, double bound, Stop stop) {
  /** A plan this close to its bound, relatively, counts as optimal. */
  public static final double OPTIMALITY_GAP = 1e-6;

  /** What ended the search. */
  public enum Stop {
    /** The plan is proven optimal. */
    PROOF,
    /** The method did all that it does, or all the work that it was allowed. */
    WORK,
    /** The clock ran out, so another run may give another plan. */
    TIME_LIMIT
  }

  /** Returns how far the objective may be above the optimum, as a share of the objective. */
  public double gap() {
    return 1 - bound / objective;
  }
}
