package io.hopsim.planner.internal.milp;

import io.hopsim.core.RandomStreams;
import io.hopsim.firmware.Route;
import io.hopsim.planner.internal.routes.Deadline;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.planner.internal.routes.ScaledProblem;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** A good plan at once: buy the best gain per energy, then tear down and rebuild small regions. */
public final class GreedySearch {
  // Rebuilds, for each node and in all, and the most nodes on one of a region's two walks.
  private static final int ROUNDS_PER_NODE = 30;
  private static final int MOST_ROUNDS = 12_000;
  private static final int REGION = 6;

  /** A rebuild favours origins at random by up to this share, or it would repeat the last. */
  private static final double NOISE = 0.3;

  private record Offer(Route route, double gainPerEnergy) {}

  private final ScaledProblem instance;
  private final Deadline deadline;
  private final RoutePlan draft;
  private final UniformRandomProvider random = new RandomStreams(0).stream(0, 0, "greedy");

  private GreedySearch(ScaledProblem instance, Deadline deadline, RoutePlan draft) {
    this.deadline = deadline;
    this.instance = instance;
    this.draft = draft;
  }

  static RoutePlan run(ScaledProblem instance, Deadline deadline) {
    GreedySearch search = new GreedySearch(instance, deadline, new RoutePlan(instance));
    List<Integer> all = IntStream.range(0, instance.size).boxed().toList();
    search.fill(all, /* noise= */ 0);
    int rounds = Math.min(MOST_ROUNDS, ROUNDS_PER_NODE * instance.size);
    for (int round = 0; round < rounds && !deadline.isOver(); round++) {
      search.rebuildRegion();
    }
    search.draft.trim();
    search.fill(all, /* noise= */ 0);
    return search.draft;
  }

  /** Spends what a plan leaves of the budgets, in place, and changes nothing that it has. */
  public static void complete(ScaledProblem instance, RoutePlan plan) {
    Deadline never = new Deadline(Duration.ofDays(1));
    new GreedySearch(instance, never, plan)
        .fill(IntStream.range(0, instance.size).boxed().toList(), /* noise= */ 0);
  }

  private void rebuildRegion() {
    Set<Integer> region = new LinkedHashSet<>();
    // Two walks, so that energy can move from one part of the network to another.
    for (int walk = 0; walk < 2; walk++) {
      int node = random.nextInt(instance.size);
      for (int step = random.nextInt(REGION); step >= 0; step--) {
        region.add(node);
        int[] next = instance.topology.successors(node);
        node = next.length == 0 ? node : next[random.nextInt(next.length)];
      }
    }
    double before = draft.objective();
    List<Route> kept = region.stream().map(draft::route).toList();
    for (Route route : kept) {
      List<Integer> senders = route.senders();
      if (!senders.isEmpty()) {
        draft.replace(draft.without(route, senders.get(random.nextInt(senders.size()))));
      }
    }
    fill(region, NOISE);
    if (draft.objective() > before * (1 - 1e-10)) {
      kept.forEach(draft::replace);
    }
  }

  /** Gains only shrink as the plan grows, so an offer is re-examined only when it is on top. */
  private void fill(Collection<Integer> origins, double noise) {
    Queue<Offer> offers =
        new PriorityQueue<>(Comparator.comparingDouble(offer -> -offer.gainPerEnergy()));
    Map<Integer, Double> bias = new HashMap<>();
    origins.forEach(origin -> bias.put(origin, 1 + noise * random.nextDouble()));
    IntFunction<Optional<Offer>> best = origin -> bestOffer(origin, bias.getOrDefault(origin, 1.0));
    origins.forEach(origin -> best.apply(origin).ifPresent(offers::add));
    while (!offers.isEmpty() && !deadline.isOverdue()) {
      int origin = offers.remove().route().origin();
      Optional<Offer> fresh = best.apply(origin);
      if (fresh.isPresent()
          && (offers.isEmpty()
              || fresh.get().gainPerEnergy() >= offers.element().gainPerEnergy() * (1 - 1e-9))) {
        draft.replace(fresh.get().route());
        fresh = best.apply(origin);
      }
      fresh.ifPresent(offers::add);
    }
  }

  private Optional<Offer> bestOffer(int origin, double bias) {
    Route current = draft.route(origin);
    Offer best = null;
    for (int sender : draft.possibleSenders(current)) {
      if (draft.canAfford(sender) && !deadline.isOverdue()) {
        Route longer = draft.with(current, sender);
        double before = draft.objective();
        draft.replace(longer);
        double gain = before - draft.objective();
        draft.replace(current);
        double ratio = bias * gain / Math.max(instance.cost[sender], ScaledProblem.TINY);
        if (gain > 1e-12 * before && (best == null || ratio > best.gainPerEnergy())) {
          best = new Offer(longer, ratio);
        }
      }
    }
    return Optional.ofNullable(best);
  }
}
