package io.hopsim.planner.internal.tree;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The nodes that carry one root's total to all that it can reach.
 *
 * @param reached those that hear it, the root included
 * @param energy what the repeaters spend
 */
record Backbone(int root, BitSet repeaters, BitSet reached, double energy) {
  /** The nodes that are still to be served, and what each may do. */
  @SuppressWarnings("ArrayRecordComponent") // Thousands of trials read these.
  record Terrain(int[][] successors, BitSet open, double[] costs, int[] capacity) {}

  private record Offer(int node, double value) {}

  /**
   * Grows a backbone by the most new listeners for the energy, and drops what then proves idle. The
   * cheapest is a weighted connected dominating set, so callers try many with jittered costs.
   */
  static Backbone grow(Terrain terrain, int root, IntToDoubleFunction jitter, boolean prune) {
    BitSet reached = new BitSet();
    BitSet repeaters = new BitSet();
    reached.set(root);
    double[] prices =
        IntStream.range(0, terrain.costs().length)
            .mapToDouble(
                node -> Math.max(1e-100, terrain.costs()[node]) * jitter.applyAsDouble(node))
            .toArray();
    IntFunction<Offer> offer =
        node ->
            new Offer(
                node,
                Arrays.stream(terrain.successors()[node])
                        .filter(next -> terrain.open().get(next) && !reached.get(next))
                        .count()
                    / prices[node]);
    PriorityQueue<Offer> offers =
        new PriorityQueue<>(
            Comparator.comparingDouble((Offer each) -> -each.value())
                .thenComparingInt(Offer::node));
    if (terrain.capacity()[root] > 0) {
      offers.add(offer.apply(root));
    }
    while (!offers.isEmpty()) {
      Offer stale = offers.remove();
      Offer fresh = offer.apply(stale.node());
      if (fresh.value() > 0 && fresh.value() < stale.value()) {
        offers.add(fresh);
      } else if (fresh.value() > 0) {
        repeaters.set(fresh.node());
        int[] news =
            Arrays.stream(terrain.successors()[fresh.node()])
                .filter(next -> terrain.open().get(next) && !reached.get(next))
                .toArray();
        Arrays.stream(news).forEach(reached::set);
        // A repeater also has its own sum to send.
        Arrays.stream(news)
            .filter(next -> terrain.capacity()[next] > 1)
            .forEach(next -> offers.add(offer.apply(next)));
      }
    }
    for (int node :
        prune
            ? repeaters.stream()
                .boxed()
                .sorted(Comparator.comparingDouble(each -> -prices[each]))
                .toList()
            : List.<Integer>of()) {
      repeaters.clear(node);
      repeaters.set(node, audience(terrain, root, repeaters) < reached.cardinality());
    }
    return new Backbone(
        root,
        repeaters,
        reached,
        repeaters.stream().mapToDouble(node -> terrain.costs()[node]).sum());
  }

  private static int audience(Terrain terrain, int root, BitSet repeaters) {
    BitSet heard = new BitSet();
    heard.set(root);
    Deque<Integer> front = new ArrayDeque<>(repeaters.get(root) ? List.of(root) : List.of());
    while (!front.isEmpty()) {
      for (int next : terrain.successors()[front.remove()]) {
        if (terrain.open().get(next) && !heard.get(next)) {
          heard.set(next);
          if (repeaters.get(next)) {
            front.add(next);
          }
        }
      }
    }
    return heard.cardinality();
  }
}
