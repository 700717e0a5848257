package io.hopsim.planner.internal.milp;

import io.hopsim.planner.Plan;
import io.hopsim.planner.internal.routes.Deadline;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.planner.internal.solver.MilpSolver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.slf4j.LoggerFactory;

/** The two ways in which the paper solves (P2) and (P3): exactly, and by Algorithm 1. */
public record PaperMethods(ScaledProblem instance, MilpSolver.Choice solver, Deadline deadline) {
  /** Relaxed values closer than this are a tie. */
  private static final double RESOLUTION = 1e-6;

  public Plan exact(double gap) {
    McCormickModel model = new McCormickModel(instance, /* integer= */ true);
    return solve(model, gap, values -> Broadcast.decode(instance, model.relays, values));
  }

  public Plan rounded() {
    McCormickModel model = new McCormickModel(instance, /* integer= */ false);
    return solve(model, 0, values -> round(model.relays, values));
  }

  private Plan solve(McCormickModel model, double gap, Function<List<Double>, RoutePlan> decode) {
    MilpSolver.Answer answer =
        MilpSolver.choose(solver, model.program)
            .solve(model.program, MilpSolver.Start.NONE, gap / 2, deadline.millisLeft());
    if (answer.timedOut()) {
      deadline.markHit();
    }
    RoutePlan draft = answer.values().isEmpty() ? null : decode.apply(answer.values());
    if (draft == null || !draft.isFeasible()) {
      LoggerFactory.getLogger(PaperMethods.class)
          .warn("the solver gave no answer for the paper's model, so the plan is a greedy one");
      draft = GreedySearch.run(instance, deadline);
    }
    return instance.plan(draft, answer.bound(), deadline);
  }

  /**
   * Algorithm 1. Lowering a threshold until the network budget binds takes the relays in order of
   * their relaxed value, so sorting does it with no step size. In a tie, senders come before the
   * relays that depend on them.
   */
  private RoutePlan round(List<Broadcast> relays, List<Double> values) {
    ToLongFunction<Broadcast> rank =
        relay -> -Math.round(values.get(relay.variable()) / RESOLUTION);
    List<Broadcast> ranked = new ArrayList<>(relays);
    ranked.sort(Comparator.comparingLong(rank).thenComparingInt(Broadcast::depth));
    int taken = 0;
    double energy = 0;
    while (taken < ranked.size()
        && instance.budget.allows(energy + instance.cost[ranked.get(taken).sender()])) {
      energy += instance.cost[ranked.get(taken++).sender()];
    }
    RoutePlan draft = Broadcast.plan(instance, ranked.subList(0, taken));
    for (int i = taken - 1; i >= 0; i--) {
      Broadcast weakest = ranked.get(i);
      if (draft.isOverdrawn(weakest.sender())) {
        draft.replace(draft.without(draft.route(weakest.origin()), weakest.sender()));
      }
    }
    return draft;
  }
}
