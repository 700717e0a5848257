package io.hopsim.planner.internal.search;

import static java.util.Objects.requireNonNull;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Firmware;
import io.hopsim.planner.MsdGoal;
import io.hopsim.planner.Plan;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.planner.internal.routes.Deadline;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.theory.Convergence;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Pursues an {@link MsdGoal}: the lowest MSD for a budget, or the lowest budget for an MSD. */
public final class MsdPlanner {
  private static final int BISECTIONS = 10;
  private static final List<Double> THRESHOLDS = List.of(0.0, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95);

  private record Candidate(Firmware firmware, MsdJudge.Score score) {}

  private final ScaledProblem instance;
  private final MsdGoal goal;
  private final Conditions conditions;
  private final Deadline deadline;
  private final Consumer<String> progress;
  private final MsdJudge judge;

  public MsdPlanner(
      ScaledProblem instance,
      MsdGoal goal,
      Conditions conditions,
      Deadline deadline,
      Consumer<String> progress) {
    this.instance = instance;
    this.goal = goal;
    this.deadline = deadline;
    this.progress = progress;
    judge = new MsdJudge(instance.problem.weighting().model(), goal, conditions, deadline);
    this.conditions = conditions;
  }

  public Plan improve(Plan start, List<Plan> rivals) {
    if (!judge.canSearch(start.firmware())) {
      throw new InputException(Refusals.TOO_LARGE);
    }

    List<Firmware> starts = new ArrayList<>(List.of(start.firmware()));
    rivals.forEach(rival -> starts.add(rival.firmware()));
    List<Firmware> blind = lossBlindPlans(starts);
    starts.addAll(blind);
    Candidate best =
        search(instance, starts, goal.targetMsd().isPresent() ? 0.4 : judge.isLossy() ? 0.5 : 1);
    for (Firmware plan : blind) {
      judge.allow(0.1);
      Firmware weighed =
          goal.optimizeWeights()
              ? WeightSearch.improve(plan, judge)
              : instance.problem.weighting().apply(plan);
      best =
          judge.score(weighed).beats(best.score())
              ? new Candidate(weighed, judge.score(weighed))
              : best;
    }
    for (Plan rival : rivals) { // A rival's own weights may beat any that this search found.
      if (rival.fixedWeights()
          && goal.optimizeWeights()
          && RoutePlan.of(instance, rival.firmware()).isFeasible()) {
        Candidate held = new Candidate(rival.firmware(), judge.score(rival.firmware()));
        best = held.score().beats(best.score()) ? held : best;
      }
    }
    refuseShortfall(best.score());
    Firmware firmware = goal.targetMsd().isPresent() ? cheapest(best.firmware()) : best.firmware();
    double objective = firmware.objective(instance.problem.weighting()::compositeVariance);
    Plan.Stop stop = start.stop() == Plan.Stop.TIME_LIMIT ? start.stop() : deadline.stop();
    return new Plan(
        firmware, goal.optimizeWeights(), objective, Math.min(objective, start.bound()), stop);
  }

  /**
   * Returns the two best plans that take all links above some threshold for perfect, and the others
   * for absent. The lossless theory is far quicker, so these searches see many more plans.
   */
  private List<Firmware> lossBlindPlans(List<Firmware> starts) {
    if (conditions.loss().isEmpty()) {
      return List.of();
    }
    Topology links = conditions.loss().get().deliveries();
    List<Firmware> plans = new ArrayList<>();
    Set<Integer> linkCounts = new HashSet<>();
    for (double threshold : THRESHOLDS) {
      Topology good =
          links.withLinks(
              links.links().stream()
                  .filter(link -> link.delivery().orElse(1) >= threshold)
                  .toList());
      if (!good.links().isEmpty() && linkCounts.add(good.links().size())) {
        PlanningProblem problem = instance.problem;
        ScaledProblem blind =
            new ScaledProblem(
                new PlanningProblem(good, problem.weighting(), problem.budget(), problem.limits()));
        MsdJudge hopeful =
            new MsdJudge(
                problem.weighting().model(),
                goal,
                new Conditions(conditions.rounds(), Optional.empty()),
                deadline);
        hopeful.allow(0.06);
        Firmware found =
            new MsdSearch(blind, hopeful, false).improve(starts, score -> false).firmware();
        // What else gets through is heard too, but starts with next to no weight.
        plans.add(
            RoutePlan.of(instance, found)
                .firmware()
                .reweighted(
                    (node, source) ->
                        source.weight()
                            * (found.table(node).stream()
                                    .anyMatch(row -> row.origin() == source.origin())
                                ? 1
                                : 0.03)));
      }
    }
    Map<Firmware, Double> scores =
        plans.stream().collect(Collectors.toMap(plan -> plan, plan -> judge.score(plan).msd()));
    return plans.stream()
        .sorted(Comparator.comparing(plan -> requireNonNull(scores.get(plan))))
        .limit(2)
        .toList();
  }

  /** Bisects on the network budget, with each search starting from the plans on either side. */
  private Firmware cheapest(Firmware enough) {
    Firmware above = enough;
    Firmware below = new RoutePlan(instance).firmware();
    double low = 0;
    if (meetsTarget(judge.score(below))) {
      return below;
    }
    int justBelow = 0;
    for (int step = 0; justBelow < BISECTIONS && !deadline.isOver(); step++) {
      double high = instance.budget.energy(above);
      // A search can miss, so the end is a failure just below the best energy, not the bisection's.
      boolean bisecting = step < BISECTIONS && high - low > 0.01 * high;
      double budget = bisecting ? (low + high) / 2 : high * (1 - 1e-6);
      Candidate found =
          search(
              instance.withNetworkBudget(budget), List.of(above, below), bisecting ? 0.06 : 0.15);
      justBelow += bisecting ? 0 : 1;
      if (meetsTarget(found.score())) {
        above = found.firmware();
      } else if (bisecting) {
        below = found.firmware();
        low = budget;
      } else {
        break;
      }
    }
    return above;
  }

  private Candidate search(ScaledProblem within, List<Firmware> starts, double share) {
    judge.allow(goal.optimizeWeights() ? 0.6 * share : share);
    Firmware firmware =
        new MsdSearch(within, judge, share >= 0.4).improve(starts, this::meetsTarget).firmware();
    if (goal.optimizeWeights()) {
      judge.allow(0.4 * share);
      firmware = WeightSearch.improve(firmware, judge);
    }
    MsdJudge.Score score = judge.score(firmware);
    progress.accept(
        String.format(
            Locale.ROOT,
            "predicted MSD %.2f dB at energy %.6g",
            Convergence.decibels(score.msd()),
            instance.budget.energy(firmware)));
    return new Candidate(firmware, score);
  }

  private boolean meetsTarget(MsdJudge.Score score) {
    return score.excessIterations() == 0 && score.msd() <= goal.targetMsd().orElse(0);
  }

  private void refuseShortfall(MsdJudge.Score score) {
    if (Double.isInfinite(score.msd())) {
      throw new InputException(Refusals.DIVERGES);
    }
    if (score.excessIterations() > 0) {
      int cap = goal.maxIterations().orElseThrow();
      throw new InputException(
          Refusals.NOT_FOUND
              + "converges in "
              + cap
              + " iterations; the fastest takes "
              + (cap + score.excessIterations()));
    }
    if (goal.targetMsd().isPresent() && !meetsTarget(score)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%sreaches %.2f dB; the best reaches %.2f dB",
              Refusals.NOT_FOUND,
              Convergence.decibels(goal.targetMsd().getAsDouble()),
              Convergence.decibels(score.msd())));
    }
  }
}
