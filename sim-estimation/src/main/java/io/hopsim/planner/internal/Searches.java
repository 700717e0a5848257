package io.hopsim.planner.internal;

import io.hopsim.planner.MsdGoal;
import io.hopsim.planner.Plan;
import io.hopsim.planner.Planner;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.planner.internal.milp.ExactSearch;
import io.hopsim.planner.internal.routes.Deadline;
import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.planner.internal.search.Conditions;
import io.hopsim.planner.internal.search.DesignBrief;
import io.hopsim.planner.internal.search.Designer;
import io.hopsim.planner.internal.search.MsdPlanner;
import java.util.List;

/** The searches on the predicted MSD, for one problem. */
public record Searches(
    Planner planner, PlanningProblem problem, MsdGoal goal, Conditions conditions) {
  /**
   * Up to this size the MSD search starts from the proven optimum of (P1); above it, from nearby.
   */
  private static final int SMALL_NETWORK = 40;

  private static final double STARTING_GAP = 0.02;

  /** Searches for who relays what, from the MILP's plan. */
  public Plan relays(List<Plan> rivals) {
    Deadline deadline = new Deadline(planner.timeLimit());
    ScaledProblem scaled = new ScaledProblem(problem);
    Plan start =
        new ExactSearch(scaled, planner, new Deadline(planner.timeLimit().dividedBy(2)))
            .solve(
                scaled.size <= SMALL_NETWORK
                    ? planner.gap()
                    : Math.max(planner.gap(), STARTING_GAP));
    return new MsdPlanner(scaled, goal, conditions, deadline, planner.progress())
        .improve(start, rivals);
  }

  /** Searches for a whole design. The problem has the budgets of one iteration. */
  public Plan design(DesignBrief brief) {
    return new Designer(problem, goal, conditions, brief, new Deadline(planner.timeLimit()))
        .design(planner.progress());
  }
}
