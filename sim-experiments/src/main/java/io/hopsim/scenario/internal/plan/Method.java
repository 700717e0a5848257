package io.hopsim.scenario.internal.plan;

import io.hopsim.planner.Plan;
import io.hopsim.planner.Planner;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.settings.Choice;
import io.hopsim.settings.Settings;
import java.util.List;

/** A way to plan. A scenario names it as {@code planner.method}. */
interface Method extends Choice {
  /** A method with its keys read. */
  interface Search {
    /** Plans. The rivals are answers to problems with less energy. */
    Plan solve(Planner planner, List<Plan> rivals);
  }

  /** Reads its keys, and refuses a problem that it cannot take. */
  Search prepare(Settings settings, PlanningProblem problem, Testbed testbed);

  /** Returns whether its answer depends on the whole data model, and must match its rivals. */
  default boolean judgesMsd() {
    return false;
  }

  /** Returns the gap at which the MILP stops. */
  default double gap(Settings settings) {
    return Plan.OPTIMALITY_GAP;
  }
}
