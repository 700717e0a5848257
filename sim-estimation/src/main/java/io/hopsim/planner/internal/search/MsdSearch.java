package io.hopsim.planner.internal.search;

import static io.hopsim.planner.internal.routes.ScaledProblem.TINY;

import io.hopsim.core.RandomStreams;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Route;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.planner.internal.search.MoveFinder.Move;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Iterated local search on the predicted MSD. A cheap forecast ranks the moves, the exact theory
 * judges the best of them, and random kicks lead out of local optima.
 */
public final class MsdSearch {
  /** Up to this many nodes, the exact theory is quick enough to score every move. */
  static final int SMALL_NETWORK = 40;

  // A descent gives up on a ranking after this many failures. The forecast knows nothing of speed,
  // so under a cap on it more moves deserve a try. Once a move is made, the ranking is stale.
  private static final int PATIENCE = 12;
  private static final int PATIENCE_UNDER_CAP = 60;
  private static final int PATIENCE_WHEN_STALE = 2;

  /** The search ends when this many kicks in a row have found no better plan, at effort 1. */
  private static final int FRUITLESS_KICKS = 120;

  private static final int MOST_MOVES_PER_KICK = 3;

  /** A kick may settle this much above the best MSD, and still be the next starting point. */
  private static final double WANDER = 1.03;

  /** The forecast goes stale with each removal, so one in this many is made before the next. */
  private static final int REMOVALS_PER_CUT = 8;

  private final ScaledProblem instance;
  private final MsdJudge judge;
  private final ScoreCache scores;
  private final Predicate<Score> isEnough;
  private final double[] trust;
  private final UniformRandomProvider random = new RandomStreams(0).stream(0, 0, "msd");

  /** Prepares one search, which ends early at a score that {@code isEnough}. */
  public MsdSearch(ScaledProblem instance, MsdJudge judge, Predicate<Score> isEnough) {
    this.instance = instance;
    this.judge = judge;
    scores = judge.cache;
    this.isEnough = isEnough;
    trust = new double[instance.size];
    Arrays.setAll(trust, node -> Math.max(TINY, instance.problem.weighting().trust(node)));
  }

  /** Returns a plan no worse than any affordable start. Starts over budget are cut down. */
  public Firmware quick(List<Firmware> starts) {
    return withoutIdleRelays(kick(descendFromEach(starts)));
  }

  /** As {@link #quick}, but on a small network {@link SteepestDescent} has its turns as well. */
  Firmware thorough(List<Firmware> starts) {
    if (instance.size > SMALL_NETWORK) {
      return quick(starts);
    }
    RoutePlan best = kick(descendFromEach(starts));
    if (!isEnough.test(scores.of(best))) {
      judge.meter.allowAgain();
      for (RoutePlan plan : List.of(withinBudget(starts.get(0)), new RoutePlan(instance))) {
        SteepestDescent.run(plan, scores, judge.meter);
        best = beats(plan, best) ? plan : best;
      }
    }
    while (!isEnough.test(scores.of(best)) && SteepestDescent.run(best, scores, judge.meter)) {
      best = kick(best);
    }
    return withoutIdleRelays(best);
  }

  private RoutePlan descendFromEach(List<Firmware> starts) {
    RoutePlan best = new RoutePlan(instance);
    List<RoutePlan> plans = starts.stream().map(this::withinBudget).toList();
    for (RoutePlan plan : plans) {
      best = beats(plan, best) ? plan.copy() : best;
    }
    for (RoutePlan plan : plans) {
      descend(plan);
      best = beats(plan, best) ? plan : best;
    }
    return best;
  }

  private RoutePlan kick(RoutePlan start) {
    RoutePlan best = start;
    RoutePlan current = start;
    double mostFruitless = FRUITLESS_KICKS * Math.max(1, judge.problem.goal().effort());
    for (int fruitless = 0; fruitless < mostFruitless && mayImprove(best); fruitless++) {
      RoutePlan kicked = current.copy();
      for (int moves = 1 + random.nextInt(MOST_MOVES_PER_KICK); moves > 0; moves--) {
        moves(kicked).random(random).ifPresent(move -> kicked.replace(move.routes()));
      }
      descend(kicked);
      Score score = scores.of(kicked);
      if (score.beats(scores.of(best))) {
        best = kicked;
        fruitless = 0;
      }
      if (score.excessIterations() <= scores.of(best).excessIterations()
          && score.msd() < WANDER * scores.of(best).msd()) {
        current = kicked;
      }
    }
    return best;
  }

  private void descend(RoutePlan plan) {
    boolean improved = true;
    while (improved && mayImprove(plan)) {
      improved = tryRankedMoves(plan);
    }
  }

  /** Makes the moves of one ranking that prove to help, and returns whether there were any. */
  private boolean tryRankedMoves(RoutePlan plan) {
    Score score = scores.of(plan);
    int patience = judge.problem.goal().maxIterations().isPresent() ? PATIENCE_UNDER_CAP : PATIENCE;
    int failures = 0;
    Set<Integer> changed = new HashSet<>();
    for (Move move : moves(plan).ranked()) {
      if (failures >= patience || judge.meter.isExhausted()) {
        break;
      }
      if (move.routes().stream().anyMatch(route -> changed.contains(route.origin()))) {
        continue;
      }
      List<Route> old = plan.replace(move.routes());
      if (!plan.isFeasible()) {
        plan.replace(old);
      } else if (scores.of(plan).beats(score)) {
        score = scores.of(plan);
        patience = PATIENCE_WHEN_STALE;
        old.forEach(route -> changed.add(route.origin()));
      } else {
        plan.replace(old);
        failures++;
      }
    }
    return !changed.isEmpty();
  }

  private RoutePlan withinBudget(Firmware start) {
    RoutePlan plan = RoutePlan.of(instance, start);
    while (!plan.isFeasible()) {
      List<Move> removals = moves(plan).byLossPerEnergy();
      for (Move removal : removals.subList(0, 1 + removals.size() / REMOVALS_PER_CUT)) {
        Route shorter = removal.routes().get(0);
        if (!plan.isFeasible()
            && plan.route(shorter.origin()).senders().containsAll(shorter.senders())) {
          plan.replace(shorter);
        }
      }
    }
    return plan;
  }

  /** A relay that informs nobody new or sooner only costs energy, unless frames are lost. */
  private Firmware withoutIdleRelays(RoutePlan plan) {
    if (judge.problem.loss().isPresent()) {
      return plan.firmware();
    }
    for (int origin = 0; origin < instance.size; origin++) {
      for (int sender : plan.route(origin).senders()) {
        Route shorter = plan.without(plan.route(origin), sender);
        if (!MoveFinder.informsMore(plan.route(origin), shorter)) {
          plan.replace(shorter);
        }
      }
    }
    return plan.firmware();
  }

  private boolean beats(RoutePlan plan, RoutePlan other) {
    return scores.of(plan).beats(scores.of(other));
  }

  private boolean mayImprove(RoutePlan plan) {
    return !judge.meter.isExhausted() && !isEnough.test(scores.of(plan));
  }

  private MoveFinder moves(RoutePlan plan) {
    return new MoveFinder(plan, judge.sensitivity(plan.firmware()), trust);
  }
}
