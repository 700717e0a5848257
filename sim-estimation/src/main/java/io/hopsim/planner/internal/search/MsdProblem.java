package io.hopsim.planner.internal.search;

import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Rounds;
import io.hopsim.model.DataModel;
import io.hopsim.planner.MsdGoal;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.theory.MsdTheory;
import io.hopsim.topology.Topology;
import java.util.Optional;

/**
 * What a search on the MSD is asked: a problem, a goal, when nodes talk and which frames they lose.
 */
public record MsdProblem(
    PlanningProblem planning, MsdGoal goal, Rounds rounds, Optional<MsdTheory.Loss> loss) {
  /** Returns the problem as the paper has it: a round in every iteration, and no loss. */
  public static MsdProblem ideal(PlanningProblem planning, MsdGoal goal) {
    return new MsdProblem(planning, goal, Rounds.EVERY_ITERATION, Optional.empty());
  }

  public MsdProblem with(Budget budget, MsdGoal other) {
    return new MsdProblem(
        new PlanningProblem(planning.topology(), planning.weighting(), budget, planning.limits()),
        other,
        rounds,
        loss);
  }

  DataModel model() {
    return planning.weighting().model();
  }

  /** Returns the links, with the deliveries that the search counts on. */
  Topology links() {
    return loss.map(MsdTheory.Loss::deliveries).orElse(planning.topology());
  }

  /** Returns whether a search may stop at this score, which it never may without a target. */
  boolean reachesTarget(Score score) {
    return score.isWithin(goal.targetMsd().orElse(0));
  }
}
