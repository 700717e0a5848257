package io.hopsim.planner.internal.search;

import io.hopsim.firmware.Route;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.planner.internal.routes.WorkMeter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The plain search: it takes the best addition, removal or swap of one broadcast, by the exact
 * theory, until none helps. It trusts no forecast, so it finds what {@link MoveFinder} misjudges.
 */
final class SteepestDescent {
  /** Swaps are tried in order of their halves' scores. If one helps, this many stand for all. */
  private static final int LIKELY_SWAPS = 40;

  /** A broadcast to add or remove, and the MSD if that alone is done. */
  private record Change(int origin, int sender, double msd) {}

  private record Swap(Change removal, Change addition) {}

  private final RoutePlan plan;
  private final ScoreCache scores;
  private Score bestScore;
  private List<Route> best = List.of();

  private SteepestDescent(RoutePlan plan, ScoreCache scores) {
    this.plan = plan;
    this.scores = scores;
    bestScore = scores.of(plan);
  }

  /** Improves a plan in place, as far as the work goes, and returns whether it changed. */
  static boolean run(RoutePlan plan, ScoreCache scores, WorkMeter meter) {
    boolean changed = false;
    while (new SteepestDescent(plan, scores).step(meter)) {
      changed = true;
    }
    return changed;
  }

  private boolean step(WorkMeter meter) {
    List<Change> removals = new ArrayList<>();
    List<Change> additions = new ArrayList<>();
    for (int origin = 0; origin < plan.size() && !meter.isExhausted(); origin++) {
      Route route = plan.route(origin);
      for (int sender : route.senders()) {
        removals.add(new Change(origin, sender, tryAlone(plan.without(route, sender))));
      }
      for (int sender : plan.possibleSenders(route)) {
        additions.add(new Change(origin, sender, tryAlone(plan.with(route, sender))));
      }
    }
    List<Swap> swaps = new ArrayList<>();
    for (Change removal : removals) {
      additions.forEach(addition -> swaps.add(new Swap(removal, addition)));
    }
    swaps.sort(Comparator.comparingDouble(swap -> swap.removal().msd() * swap.addition().msd()));
    int tried = 0;
    for (Swap swap : swaps) {
      if ((tried >= LIKELY_SWAPS && !best.isEmpty()) || meter.isExhausted()) {
        break;
      }
      List<Route> routes = routes(swap);
      List<Route> old = plan.replace(routes);
      if (plan.isFeasible()) {
        judge(routes);
        tried++;
      }
      plan.replace(old);
    }
    plan.replace(best);
    return !best.isEmpty();
  }

  private List<Route> routes(Swap swap) {
    Change removal = swap.removal();
    Route longer = plan.with(plan.route(swap.addition().origin()), swap.addition().sender());
    if (removal.origin() == longer.origin()) {
      return List.of(plan.without(longer, removal.sender()));
    }
    return List.of(longer, plan.without(plan.route(removal.origin()), removal.sender()));
  }

  /** Returns the MSD with a route even if it is over budget, since a swap may pay for it. */
  private double tryAlone(Route route) {
    Route old = plan.replace(route);
    double msd = judge(List.of(route));
    plan.replace(old);
    return msd;
  }

  /** Returns the MSD with the routes just installed, and notes them if they are the best yet. */
  private double judge(List<Route> installed) {
    Score score = scores.of(plan);
    if (plan.isFeasible() && score.beats(bestScore)) {
      bestScore = score;
      best = installed;
    }
    return score.msd();
  }
}
