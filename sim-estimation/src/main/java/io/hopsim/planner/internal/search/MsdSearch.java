package io.hopsim.planner.internal.search;

import io.hopsim.core.RandomStreams;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Route;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.planner.internal.routes.ScaledProblem;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Iterated local search on the predicted MSD. A cheap forecast ranks the moves, the exact theory
 * judges the best of them, and random kicks lead out of local optima.
 */
final class MsdSearch {
  /** A descent ends when this many moves in a row have failed. */
  private static final int PATIENCE = 12;

  /** The search ends when this many kicks in a row have found no better plan, at effort 1. */
  private static final int FRUITLESS_KICKS = 120;

  /** A kick may settle this much above the best MSD, and still be the next starting point. */
  private static final double WANDER = 1.03;

  private static final int LARGEST_FOR_PLAIN_SEARCH = 40;

  private final ScaledProblem instance;
  private final MsdJudge judge;
  private final boolean isThorough;
  private final double[] trust;
  private final UniformRandomProvider random = new RandomStreams(0).stream(0, 0, "msd");

  MsdSearch(ScaledProblem instance, MsdJudge judge, boolean isThorough) {
    this.isThorough = isThorough && instance.size <= LARGEST_FOR_PLAIN_SEARCH;
    this.instance = instance;
    this.judge = judge;
    trust =
        IntStream.range(0, instance.size)
            .mapToDouble(node -> Math.max(1e-100, instance.problem.weighting().trust(node)))
            .toArray();
  }

  /**
   * Returns a plan no worse than any affordable start. Starts that are over budget are cut down.
   *
   * @param isEnough ends the search early when a score satisfies it
   */
  RoutePlan improve(List<Firmware> starts, Predicate<MsdJudge.Score> isEnough) {
    RoutePlan best = new RoutePlan(instance);
    List<RoutePlan> drafts =
        starts.stream().map(start -> withinBudget(RoutePlan.of(instance, start))).toList();
    for (RoutePlan draft : drafts) {
      best = judge.score(draft).beats(judge.score(best)) ? draft.copy() : best;
    }
    for (RoutePlan draft : drafts) {
      descend(draft, isEnough);
      best = judge.score(draft).beats(judge.score(best)) ? draft : best;
    }
    best = kick(best, isEnough);
    if (isThorough && !isEnough.test(judge.score(best))) {
      judge.allowAgain();
      for (RoutePlan plain :
          List.of(withinBudget(RoutePlan.of(instance, starts.get(0))), new RoutePlan(instance))) {
        SteepestDescent.run(plain, judge, instance.size);
        best = judge.score(plain).beats(judge.score(best)) ? plain : best;
      }
    }
    while (isThorough
        && !isEnough.test(judge.score(best))
        && SteepestDescent.run(best, judge, instance.size)) {
      best = kick(best, isEnough);
    }
    dropIdleRelays(best);
    return best;
  }

  private RoutePlan kick(RoutePlan start, Predicate<MsdJudge.Score> isEnough) {
    RoutePlan best = start;
    RoutePlan current = best;
    for (int fruitless = 0;
        fruitless < FRUITLESS_KICKS * Math.max(1, judge.effort())
            && !judge.isExhausted()
            && !isEnough.test(judge.score(best));
        fruitless++) {
      RoutePlan kicked = current.copy();
      for (int kicks = 1 + random.nextInt(3); kicks > 0; kicks--) {
        moves(kicked).random(random).ifPresent(move -> kicked.replace(move.routes()));
      }
      descend(kicked, isEnough);
      MsdJudge.Score score = judge.score(kicked);
      if (score.beats(judge.score(best))) {
        best = kicked;
        fruitless = 0;
      }
      if (score.excessIterations() <= judge.score(best).excessIterations()
          && score.msd() < WANDER * judge.score(best).msd()) {
        current = kicked;
      }
    }
    return best;
  }

  /**
   * A relay that informs nobody new, and nobody sooner, only costs energy, unless frames are lost.
   */
  private void dropIdleRelays(RoutePlan draft) {
    if (judge.isLossy()) {
      return;
    }
    Function<Route, Map<Integer, Integer>> reach =
        route ->
            route.stops().stream().collect(Collectors.toMap(Route.Stop::node, Route.Stop::hops));
    for (int origin = 0; origin < instance.size; origin++) {
      for (int sender : draft.route(origin).senders()) {
        Route shorter = draft.without(draft.route(origin), sender);
        if (reach.apply(shorter).equals(reach.apply(draft.route(origin)))) {
          draft.replace(shorter);
        }
      }
    }
  }

  private void descend(RoutePlan draft, Predicate<MsdJudge.Score> isEnough) {
    boolean improved = true;
    while (improved && !judge.isExhausted() && !isEnough.test(judge.score(draft))) {
      improved = false;
      MsdJudge.Score score = judge.score(draft);
      // The forecast knows nothing of speed, so under a cap on it more moves deserve a try.
      int patience = judge.capsIterations() ? 5 * PATIENCE : PATIENCE;
      int failures = 0;
      Set<Integer> changed = new HashSet<>();
      for (MoveFinder.Move move : moves(draft).ranked()) {
        if (failures >= (improved ? 2 : patience) || judge.isExhausted()) {
          break;
        }
        if (move.routes().stream().anyMatch(route -> changed.contains(route.origin()))) {
          continue;
        }
        List<Route> old = draft.replace(move.routes());
        boolean feasible = draft.isFeasible();
        if (feasible && judge.score(draft).beats(score)) {
          score = judge.score(draft);
          improved = true;
          old.forEach(route -> changed.add(route.origin()));
        } else {
          draft.replace(old);
          failures += feasible ? 1 : 0;
        }
      }
    }
  }

  private RoutePlan withinBudget(RoutePlan draft) {
    while (!draft.isFeasible()) {
      List<MoveFinder.Move> removals = moves(draft).byLossPerEnergy();
      // The forecast goes stale with each removal, so only a few are made on one.
      for (MoveFinder.Move removal : removals.subList(0, 1 + removals.size() / 8)) {
        Route shorter = removal.routes().get(0);
        if (!draft.isFeasible()
            && draft.route(shorter.origin()).senders().containsAll(shorter.senders())) {
          draft.replace(shorter);
        }
      }
    }
    return draft;
  }

  private MoveFinder moves(RoutePlan draft) {
    return new MoveFinder(draft, judge.sensitivity(draft.firmware()), trust);
  }
}
