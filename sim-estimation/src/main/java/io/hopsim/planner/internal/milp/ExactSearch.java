package io.hopsim.planner.internal.milp;

import io.hopsim.firmware.Route;
import io.hopsim.planner.Plan;
import io.hopsim.planner.internal.routes.Deadline;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.planner.internal.solver.MilpSolver;
import java.util.Locale;
import java.util.function.Consumer;

/** Solves (P1): a greedy plan and a dual bound first, then the MILP with ever more tangents. */
public final class ExactSearch {
  // Ratios between neighbouring tangents: over a node's whole range, and near the greedy plan.
  private static final double COARSE = 1.25;
  private static final double FINE = 1.06;

  /** With more binaries, SCIP takes a minute and gigabytes, and improves neither plan nor bound. */
  private static final int LARGEST_THAT_PAYS = 15_000;

  private final ScaledProblem instance;
  private final MilpSolver.Choice choice;
  private final Consumer<String> progress;
  private final Deadline deadline;
  private RoutePlan best;
  private double bound;

  public ExactSearch(
      ScaledProblem instance,
      MilpSolver.Choice choice,
      Deadline deadline,
      Consumer<String> progress) {
    this.instance = instance;
    this.choice = choice;
    this.progress = progress;
    this.deadline = deadline;
    best =
        RoutePlan.of(
            instance, origin -> Route.covering(instance.topology, origin, instance.maxHops));
    bound = best.exactObjective();
  }

  public Plan solve(double gap) {
    if (!best.isFeasible()) {
      best = GreedySearch.run(instance, deadline);
      bound = Math.max(bound, DualBound.of(instance, best, deadline));
      int largest = choice == MilpSolver.Choice.SCIP ? TangentModel.LARGEST : LARGEST_THAT_PAYS;
      if (!isWithin(gap) && !deadline.isOver() && TangentModel.fits(instance, largest)) {
        branchAndBound(gap);
      }
    }
    best.trim();
    return instance.plan(best, bound, deadline);
  }

  private void branchAndBound(double gap) {
    report();
    TangentModel model = new TangentModel(instance);
    MilpSolver solver = MilpSolver.choose(choice, model.program());
    model.addTangentsAt(best);
    model.addTangentsAround(best, FINE);
    model.addTangentGrid(COARSE);
    boolean refined = true;
    while (refined && !isWithin(gap) && !deadline.isOver()) {
      MilpSolver.Start start = new MilpSolver.Start(model.encode(best), best.exactObjective());
      MilpSolver.Answer answer =
          solver.solve(model.program(), start, gap / 2, deadline.millisLeft());
      refined = false;
      if (!answer.values().isEmpty()) {
        RoutePlan found = model.decode(answer.values());
        refined = model.addTangentsAt(found);
        found.trim();
        best = found.isFeasible() && found.exactObjective() < best.exactObjective() ? found : best;
      }
      // A "bound" above a plan that exists is a solver's mistake, and proves nothing.
      if (answer.bound() <= best.exactObjective() * (1 + Plan.OPTIMALITY_GAP)) {
        bound = Math.max(bound, answer.bound());
      }
      if (answer.timedOut()) {
        deadline.markHit();
      }
      report();
    }
  }

  private boolean isWithin(double gap) {
    return bound >= best.exactObjective() * (1 - gap);
  }

  private void report() {
    double objective = instance.scale * best.exactObjective();
    double percent = 100 * Math.max(0, 1 - bound / best.exactObjective());
    progress.accept(String.format(Locale.ROOT, "objective %.6g, gap %.3f%%", objective, percent));
  }
}
