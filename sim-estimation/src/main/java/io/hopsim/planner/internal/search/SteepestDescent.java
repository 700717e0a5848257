package io.hopsim.planner.internal.search;

import io.hopsim.firmware.Route;
import io.hopsim.planner.internal.routes.RoutePlan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/**
 * The plain search: it takes the best addition, removal or swap of one broadcast, by the exact
 * theory, until none helps. It trusts no forecast, so it finds what {@link MoveFinder} misjudges.
 */
final class SteepestDescent {
  /**
   * Swaps are tried in order of their two halves' scores, and this many stand for all if one helps.
   */
  private static final int LIKELY_SWAPS = 40;

  private record Step(int origin, int sender, double msd) {}

  private record Swap(Step removal, Step addition) {}

  private final RoutePlan plan;
  private final MsdJudge judge;
  private final int size;
  private MsdJudge.Score bestScore;
  private List<Route> best = List.of();

  private SteepestDescent(RoutePlan plan, MsdJudge judge, int size) {
    this.plan = plan;
    this.judge = judge;
    this.size = size;
    bestScore = judge.score(plan);
  }

  /** Improves a plan in place, as far as the work goes, and returns whether it changed. */
  static boolean run(RoutePlan plan, MsdJudge judge, int size) {
    boolean changed = false;
    while (new SteepestDescent(plan, judge, size).step()) {
      changed = true;
    }
    return changed;
  }

  private boolean step() {
    List<Step> removals = new ArrayList<>();
    List<Step> additions = new ArrayList<>();
    for (int origin = 0; origin < size && !judge.isExhausted(); origin++) {
      Route route = plan.route(origin);
      for (int sender : route.senders()) {
        removals.add(new Step(origin, sender, attempt(List.of(plan.without(route, sender)), true)));
      }
      for (int sender : plan.possibleSenders(route)) {
        additions.add(new Step(origin, sender, attempt(List.of(plan.with(route, sender)), true)));
      }
    }
    List<Swap> swaps =
        removals.stream()
            .flatMap(removal -> additions.stream().map(addition -> new Swap(removal, addition)))
            .sorted(
                Comparator.comparingDouble(swap -> swap.removal().msd() * swap.addition().msd()))
            .toList();
    int tried = 0;
    for (Iterator<Swap> next = swaps.iterator();
        next.hasNext() && (tried < LIKELY_SWAPS || best.isEmpty()) && !judge.isExhausted(); ) {
      tried += Double.isNaN(attempt(routes(next.next()), false)) ? 0 : 1;
    }
    plan.replace(best);
    return !best.isEmpty();
  }

  private List<Route> routes(Swap swap) {
    Route longer = plan.with(plan.route(swap.addition().origin()), swap.addition().sender());
    return swap.removal().origin() == longer.origin()
        ? List.of(plan.without(longer, swap.removal().sender()))
        : List.of(
            longer, plan.without(plan.route(swap.removal().origin()), swap.removal().sender()));
  }

  /** Returns the MSD with some routes, or NaN if they are over budget and that is not asked for. */
  private double attempt(List<Route> routes, boolean evenOverBudget) {
    List<Route> old = plan.replace(routes);
    double msd = Double.NaN;
    if (evenOverBudget || plan.isFeasible()) {
      MsdJudge.Score score = judge.score(plan);
      msd = score.msd();
      if (plan.isFeasible() && score.beats(bestScore)) {
        bestScore = score;
        best = routes;
      }
    }
    plan.replace(old);
    return msd;
  }
}
