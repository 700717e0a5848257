package io.hopsim.planner;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Rounds;
import io.hopsim.planner.internal.milp.ExactSearch;
import io.hopsim.planner.internal.milp.McCormickModel;
import io.hopsim.planner.internal.milp.PaperMethods;
import io.hopsim.planner.internal.milp.TangentModel;
import io.hopsim.planner.internal.routes.Deadline;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.planner.internal.search.MsdPlanner;
import io.hopsim.planner.internal.search.MsdProblem;
import io.hopsim.planner.internal.solver.MilpSolver;
import io.hopsim.planner.internal.solver.ModelFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Plans for one problem at a time. Every method is repeatable unless the time limit cuts it short.
 *
 * @param gap the relative distance from the bound at which the MILP stops
 * @param progress is told the objective and bound as they improve
 */
public record Planner(Solver solver, Duration timeLimit, double gap, Consumer<String> progress) {
  /** The MILP and LP solver. */
  public enum Solver {
    /** SCIP, if it is there, for models that are neither tiny nor too large for it to help. */
    AUTO,
    /** ojAlgo, which is pure Java. */
    OJALGO,
    /** SCIP through OR-Tools. */
    SCIP
  }

  /** Returns the optimum of (P1), or the best plan found and a bound. */
  public Plan milp(PlanningProblem problem) {
    return new ExactSearch(new ScaledProblem(problem), choice(), new Deadline(timeLimit), progress)
        .solve(gap);
  }

  /** Throws an {@link InputException} unless {@link #mcCormick} and {@link #lpRounding} apply. */
  public static void requirePaperForm(PlanningProblem problem) {
    McCormickModel.trees(new ScaledProblem(problem));
  }

  /** As {@link #milp}, but on the paper's McCormick form, which is much weaker. */
  public Plan mcCormick(PlanningProblem problem) {
    return paperMethods(problem).exact(gap);
  }

  /** Returns the plan of the paper's Algorithm 1, with the relaxation's value as its bound. */
  public Plan lpRounding(PlanningProblem problem) {
    return paperMethods(problem).rounded();
  }

  /**
   * Returns the plan with the lowest predicted MSD that a search from the MILP's plan finds.
   *
   * @param rivals other plans for this network; the answer is no worse than any that is affordable
   * @throws InputException if no plan is found that meets the goal's cap or target
   */
  public Plan msd(PlanningProblem problem, MsdGoal goal, List<Plan> rivals) {
    MsdPlanner.Milp start =
        (limit, enoughGap) ->
            new Planner(solver, limit, Math.max(gap, enoughGap), progress).milp(problem);
    MsdProblem ideal =
        new MsdProblem(
            problem, goal, Rounds.EVERY_ITERATION, Optional.empty(), MsdProblem.TargetFor.MEAN);
    return new MsdPlanner(ideal, timeLimit, progress).plan(start, rivals);
  }

  /**
   * Writes the MILP as an LP or MPS file, by the file's extension. It is exact at {@code plan} and
   * within about 0.01% elsewhere, and its objective is (P1) over the mean composite variance.
   *
   * @throws InputException if the model is too large to build
   */
  public static void exportModel(PlanningProblem problem, Firmware plan, Path file) {
    ScaledProblem instance = new ScaledProblem(problem);
    if (!TangentModel.fits(instance, TangentModel.LARGEST)) {
      String size = "the MILP has over " + TangentModel.LARGEST + " binary variables";
      throw new InputException(size + ", which is too many; allow fewer hops");
    }
    TangentModel model = new TangentModel(instance);
    model.addTangentGrid(1.02);
    model.addTangentsAt(RoutePlan.of(instance, plan));
    ModelFile.write(model.program(), file);
  }

  private PaperMethods paperMethods(PlanningProblem problem) {
    return new PaperMethods(new ScaledProblem(problem), choice(), new Deadline(timeLimit));
  }

  private MilpSolver.Choice choice() {
    return MilpSolver.Choice.valueOf(solver.name());
  }
}
