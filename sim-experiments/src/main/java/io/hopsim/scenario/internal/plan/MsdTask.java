package io.hopsim.scenario.internal.plan;

import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.planner.MsdGoal;
import io.hopsim.planner.Plan;
import io.hopsim.planner.Planner;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.planner.internal.Searches;
import io.hopsim.planner.internal.search.Conditions;
import io.hopsim.planner.internal.search.DesignBrief;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One search on the MSD, which can be tried again with another budget or goal.
 *
 * @param brief empty for a search for the relays alone
 * @param budget that of one iteration
 */
record MsdTask(
    Planner planner,
    PlanningProblem problem,
    Conditions conditions,
    Optional<Function<Budget, DesignBrief>> brief,
    Budget budget,
    MsdGoal goal) {
  MsdTask with(Budget other, MsdGoal aim) {
    return new MsdTask(planner, problem, conditions, brief, other, aim);
  }

  Plan solve(List<Plan> rivals) {
    Budget allowed = brief.isPresent() ? budget : budget.over(conditions.rounds().every());
    Searches searches =
        new Searches(
            planner,
            new PlanningProblem(problem.topology(), problem.weighting(), allowed, problem.limits()),
            goal,
            conditions);
    return brief.isPresent() ? searches.design(brief.get().apply(budget)) : searches.relays(rivals);
  }

  /** Returns what each node spends in an iteration of a plan, as budgets count it. */
  double[] bills(Plan plan) {
    Firmware firmware = plan.firmware();
    if (brief.isPresent()) {
      return brief.get().apply(budget).bills().apply(firmware);
    }
    return IntStream.range(0, firmware.size())
        .mapToDouble(
            node ->
                firmware.broadcasts(node) * budget.costs().get(node) / conditions.rounds().every())
        .toArray();
  }
}
