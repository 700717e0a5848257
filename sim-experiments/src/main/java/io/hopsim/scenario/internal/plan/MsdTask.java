package io.hopsim.scenario.internal.plan;

import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.planner.MsdGoal;
import io.hopsim.planner.Plan;
import io.hopsim.planner.Planner;
import io.hopsim.planner.internal.design.DesignSpace;
import io.hopsim.planner.internal.design.Designer;
import io.hopsim.planner.internal.search.MsdPlanner;
import io.hopsim.planner.internal.search.MsdProblem;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One search on the MSD, which can be tried again with another budget or goal.
 *
 * @param problem with the budgets of one iteration
 * @param space empty for a search for the relays alone
 */
record MsdTask(Planner planner, MsdProblem problem, Optional<DesignSpace> space) {
  Budget budget() {
    return problem.planning().budget();
  }

  MsdGoal goal() {
    return problem.goal();
  }

  MsdTask with(Budget budget, MsdGoal goal) {
    return new MsdTask(planner, problem.with(budget, goal), space);
  }

  Plan solve(List<Plan> rivals) {
    if (space.isPresent()) {
      return new Designer(problem, space.get(), planner.timeLimit()).design(planner.progress());
    }
    MsdProblem round = problem.with(budget().over(problem.rounds().every()), goal());
    MsdPlanner.Milp start =
        (limit, gap) ->
            new Planner(planner.solver(), limit, Math.max(planner.gap(), gap), planner.progress())
                .milp(round.planning());
    return new MsdPlanner(round, planner.timeLimit(), planner.progress()).plan(start, rivals);
  }

  /** Returns what each node spends in an iteration, as budgets count it. */
  double[] energies(Firmware firmware) {
    if (space.isPresent()) {
      return space.get().energies().apply(firmware, budget());
    }
    int every = problem.rounds().every();
    return IntStream.range(0, firmware.size())
        .mapToDouble(node -> firmware.broadcasts(node) * budget().costs().get(node) / every)
        .toArray();
  }
}
