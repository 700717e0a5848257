package io.hopsim.planner.internal.search;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Weighting;
import io.hopsim.planner.MsdGoal;
import io.hopsim.planner.Plan;
import io.hopsim.planner.internal.routes.Deadline;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.planner.internal.tree.TreePlanner;
import io.hopsim.theory.Convergence;
import io.hopsim.topology.Topology;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Chooses relays for an {@link MsdGoal}: the lowest MSD for a budget, or the reverse. */
public final class MsdPlanner {
  /** Solves (P1), for a plan to start from. It may stop at a gap of {@code enoughGap}. */
  public interface Milp {
    Plan solve(Duration timeLimit, double enoughGap);
  }

  /** On a large network, proving the optimum of (P1) takes long and gives no better start. */
  private static final double STARTING_GAP = 0.02;

  // Shares of the work. The main search has it all, unless other stages need their part.
  private static final double MAIN_BEFORE_BISECTION = 0.4;
  private static final double MAIN_UNDER_LOSS = 0.5;
  private static final double EACH_LOSS_BLIND_SEARCH = 0.06;
  private static final double EACH_LOSS_BLIND_WEIGHING = 0.1;
  private static final double EACH_BISECTION = 0.06;
  private static final double EACH_SHAVING = 0.15;

  /** The part of a search's share that goes to its weights, if they are free. */
  private static final double FOR_WEIGHTS = 0.4;

  /** Deliveries from which a loss-blind plan counts on a link, closest where most links lie. */
  private static final double[] THRESHOLDS = {0, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95};

  private static final int LOSS_BLIND_PLANS = 2;

  /** What a loss-blind plan did not count on is heard too, and starts with this much weight. */
  private static final double UNPLANNED_WEIGHT = 0.03;

  // Bisection ends at this relative width. Shaving asks for just less than the best plan spends.
  private static final double BISECTED = 0.01;
  private static final double SHAVING = 1e-6;
  private static final int MOST_STEPS = 10;

  private record Candidate(Firmware firmware, Score score) {
    Candidate orBetter(Candidate other) {
      return other.score.beats(score) ? other : this;
    }
  }

  private final MsdProblem problem;
  private final MsdGoal goal;
  private final Weighting weighting;
  private final Duration timeLimit;
  private final Consumer<String> progress;
  private final Deadline deadline;
  private final ScaledProblem instance;
  private final MsdJudge judge;

  /** Takes a problem with the budgets of one round. */
  public MsdPlanner(MsdProblem problem, Duration timeLimit, Consumer<String> progress) {
    this.problem = problem;
    this.timeLimit = timeLimit;
    this.progress = progress;
    goal = problem.goal();
    weighting = problem.planning().weighting();
    deadline = new Deadline(timeLimit);
    instance = new ScaledProblem(problem.planning());
    judge = new MsdJudge(problem, deadline);
  }

  /** Returns a plan that is no worse than the MILP's, nor than any affordable rival. */
  public Plan plan(Milp milp, List<Plan> rivals) {
    boolean small = instance.size <= MsdSearch.SMALL_NETWORK;
    Plan start = milp.solve(timeLimit.dividedBy(2), small ? 0 : STARTING_GAP);
    judge.requireEnoughWork(start.firmware());
    Candidate best = mostAccurate(start, rivals);
    refuseShortfall(best.score());
    Firmware firmware = goal.targetMsd().isPresent() ? cheapest(best.firmware()) : best.firmware();
    double objective = firmware.objective(weighting::compositeVariance);
    Plan.Stop stop = start.stop() == Plan.Stop.TIME_LIMIT ? start.stop() : deadline.stop();
    return new Plan(
        firmware, goal.optimizeWeights(), objective, Math.min(objective, start.bound()), stop);
  }

  private Candidate mostAccurate(Plan start, List<Plan> rivals) {
    List<Firmware> starts = new ArrayList<>(List.of(start.firmware()));
    rivals.forEach(rival -> starts.add(rival.firmware()));
    List<Firmware> lossBlind = problem.loss().isPresent() ? lossBlindPlans(starts) : List.of();
    starts.addAll(lossBlind);
    double share = problem.loss().isPresent() ? MAIN_UNDER_LOSS : 1;
    if (goal.targetMsd().isPresent()) {
      share = MAIN_BEFORE_BISECTION;
    }
    Candidate best = search(instance, share, search -> search.thorough(starts));
    for (Firmware plan : lossBlind) {
      judge.meter.allow(EACH_LOSS_BLIND_WEIGHING);
      Firmware weighed =
          goal.optimizeWeights() ? WeightSearch.improve(plan, judge) : weighting.apply(plan);
      best = best.orBetter(scored(weighed));
    }
    for (Plan rival : rivals) { // A rival's own weights may beat any that this search found.
      if (rival.fixedWeights()
          && goal.optimizeWeights()
          && RoutePlan.of(instance, rival.firmware()).isFeasible()) {
        best = best.orBetter(scored(rival.firmware()));
      }
    }
    return best;
  }

  /**
   * Returns the best plans that take all links above some threshold for perfect, and the others for
   * absent. The lossless theory is far quicker, so these searches see many more plans.
   */
  private List<Firmware> lossBlindPlans(List<Firmware> starts) {
    List<Firmware> plans = new ArrayList<>();
    Set<Integer> linkCounts = new HashSet<>();
    for (double threshold : THRESHOLDS) {
      Topology good = TreePlanner.linksFrom(threshold, problem.links());
      if (!good.links().isEmpty() && linkCounts.add(good.links().size())) {
        plans.add(lossBlindPlan(good, starts));
      }
    }
    return plans.stream()
        .map(this::scored)
        .sorted(Comparator.comparingDouble(plan -> plan.score().msd()))
        .limit(LOSS_BLIND_PLANS)
        .map(Candidate::firmware)
        .toList();
  }

  private Firmware lossBlindPlan(Topology good, List<Firmware> starts) {
    MsdJudge lossless = new MsdJudge(problem.lossless(good), deadline);
    ScaledProblem blind = lossless.problem.scaled(instance.budget);
    lossless.meter.allow(EACH_LOSS_BLIND_SEARCH);
    Firmware found = new MsdSearch(blind, lossless, score -> false).quick(starts);
    Firmware onAllLinks = RoutePlan.of(instance, found).firmware();
    return onAllLinks.reweighted(
        (node, source) ->
            source.weight()
                * (found.row(node, source.origin()).isPresent() ? 1 : UNPLANNED_WEIGHT));
  }

  /** Bisects on the network budget, with each search starting from the plans on either side. */
  private Firmware cheapest(Firmware enough) {
    Firmware meets = enough;
    Firmware misses = new RoutePlan(instance).firmware();
    if (problem.reachesTarget(judge.score(misses))) {
      return misses;
    }
    double low = 0;
    for (int step = 0; step < MOST_STEPS && !deadline.isOver(); step++) {
      double high = instance.budget.energy(meets);
      if (high - low <= BISECTED * high) {
        break;
      }
      double middle = (low + high) / 2;
      Candidate found = searchWithin(middle, EACH_BISECTION, List.of(meets, misses));
      if (problem.reachesTarget(found.score())) {
        meets = found.firmware();
      } else {
        misses = found.firmware();
        low = middle;
      }
    }
    return shave(meets, misses);
  }

  /** A search can miss, so the end is a failure just below the best energy, not the bisection's. */
  private Firmware shave(Firmware meets, Firmware misses) {
    Firmware best = meets;
    for (int step = 0; step < MOST_STEPS && !deadline.isOver(); step++) {
      double less = instance.budget.energy(best) * (1 - SHAVING);
      Candidate found = searchWithin(less, EACH_SHAVING, List.of(best, misses));
      if (!problem.reachesTarget(found.score())) {
        break;
      }
      best = found.firmware();
    }
    return best;
  }

  private Candidate searchWithin(double energy, double share, List<Firmware> starts) {
    ScaledProblem within = problem.scaled(instance.budget.withNetwork(energy));
    return search(within, share, search -> search.quick(starts));
  }

  /** Searches for relays in some way, and then for their weights if those are free. */
  private Candidate search(ScaledProblem within, double share, Function<MsdSearch, Firmware> way) {
    judge.meter.allow(goal.optimizeWeights() ? (1 - FOR_WEIGHTS) * share : share);
    Firmware firmware = way.apply(new MsdSearch(within, judge, problem::reachesTarget));
    if (goal.optimizeWeights()) {
      judge.meter.allow(FOR_WEIGHTS * share);
      firmware = WeightSearch.improve(firmware, judge);
    }
    Candidate found = scored(firmware);
    String msd = problem.targetFor().describe(found.score().decibels());
    double energy = instance.budget.energy(firmware);
    progress.accept(String.format(Locale.ROOT, "predicted %s at energy %.6g", msd, energy));
    return found;
  }

  private Candidate scored(Firmware firmware) {
    return new Candidate(firmware, judge.score(firmware));
  }

  private void refuseShortfall(Score score) {
    if (Double.isInfinite(score.msd())) {
      throw new InputException(NoPlan.DIVERGES);
    }
    if (score.excessIterations() > 0) {
      int cap = goal.maxIterations().orElseThrow();
      throw NoPlan.that(
          "converges in %d iterations; the fastest takes %d", cap, cap + score.excessIterations());
    }
    if (goal.targetMsd().isPresent() && !problem.reachesTarget(score)) {
      double target = Convergence.decibels(goal.targetMsd().getAsDouble());
      String wanted = problem.targetFor().describe(target);
      throw NoPlan.that("reaches %s; the best reaches %.2f dB", wanted, score.decibels());
    }
  }
}
