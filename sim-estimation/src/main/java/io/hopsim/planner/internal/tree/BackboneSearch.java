package io.hopsim.planner.internal.tree;

import io.hopsim.core.RandomStreams;
import io.hopsim.firmware.Budget;
import io.hopsim.topology.Topology;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Searches for a backbone: the nodes that repeat a root's total, so that all others hear it. The
 * cheapest is a weighted connected dominating set, so this grows many greedily, at jittered prices.
 */
final class BackboneSearch {
  /** Stands for a cost of zero where one is divided by. */
  static final double LEAST_COST = 1e-100;

  /** Link visits that one search may take: about a tenth of a second. */
  private static final double WORK = 2e7;

  /** Beyond this, pruning even a single backbone takes too long. */
  private static final double MOST_PRUNING_WORK = 50 * WORK;

  /** Pruning visits the links once for each repeater, and about one node in this many is one. */
  private static final double NODES_PER_REPEATER = 6;

  private static final int MOST_TRIALS = 1500;

  /** Jitter raises a price by at most e to this power. */
  private static final double MOST_JITTER = 3;

  /** A root and its repeaters, with all that hear its total, and what the repeaters spend. */
  record Backbone(int root, BitSet repeaters, BitSet reached, double energy) {}

  /** A possible repeater, and its new listeners for the price. */
  private record Offer(int node, double value) {}

  private final int[][] successors;
  private final double[] costs;
  private final int[] capacity;

  /** The share of the usual trials to make. */
  private final double effort;

  BackboneSearch(Topology topology, Budget budget, double effort) {
    this.effort = effort;
    successors =
        IntStream.range(0, topology.size()).mapToObj(topology::successors).toArray(int[][]::new);
    costs = budget.costs().stream().mapToDouble(cost -> cost).toArray();
    capacity = IntStream.range(0, topology.size()).map(budget::affordable).toArray();
  }

  /** Returns, cheapest first, the best backbone of each root that serves the most of some nodes. */
  List<Backbone> serve(BitSet nodes) {
    double size = nodes.cardinality();
    double links = nodes.stream().mapToDouble(node -> successors[node].length).sum();
    double perTrial = costs.length + links * (1 + size / NODES_PER_REPEATER);
    double trials = Math.min(size * size * size, effort * Math.min(MOST_TRIALS, WORK / perTrial));
    // A root sends the total in place of a sum, so a dear one with many listeners is a good start.
    List<Integer> roots = new ArrayList<>(nodes.stream().boxed().toList());
    roots.sort(
        Comparator.comparingDouble((Integer node) -> capacity[node] == 0 ? 1 : -costs[node])
            .thenComparingInt(node -> -successors[node].length));
    Comparator<Backbone> order =
        Comparator.comparingInt((Backbone each) -> -each.reached().cardinality())
            .thenComparingDouble(each -> each.energy() - costs[each.root()]);
    UniformRandomProvider random = new RandomStreams(0).stream(0, 0, "backbone");
    Map<Integer, Backbone> best = new TreeMap<>();
    for (int trial = 0; trial < Math.max(1, (int) trials); trial++) {
      double jitter = trial < roots.size() ? 0 : MOST_JITTER * random.nextDouble();
      double[] prices = new double[costs.length];
      for (int node = 0; node < prices.length; node++) {
        prices[node] =
            Math.max(LEAST_COST, costs[node]) * StrictMath.exp(jitter * random.nextDouble());
      }
      int root = roots.get(trial % roots.size());
      BitSet repeaters = grow(root, nodes, prices);
      BitSet reached = audience(root, repeaters, nodes);
      if (perTrial < MOST_PRUNING_WORK) {
        prune(root, repeaters, reached, prices);
      }
      double energy = repeaters.stream().mapToDouble(node -> costs[node]).sum();
      best.merge(root, new Backbone(root, repeaters, reached, energy), BinaryOperator.minBy(order));
    }
    BitSet served = Collections.min(best.values(), order).reached();
    return best.values().stream()
        .filter(each -> each.reached().equals(served))
        .sorted(order)
        .toList();
  }

  /** Adds the best offer until none is left. Offers only fall, so only the top one is checked. */
  private BitSet grow(int root, BitSet nodes, double[] prices) {
    BitSet repeaters = new BitSet();
    BitSet waiting = (BitSet) nodes.clone();
    waiting.clear(root);
    IntFunction<int[]> listeners =
        node -> IntStream.of(successors[node]).filter(waiting::get).toArray();
    IntFunction<Offer> offer = node -> new Offer(node, listeners.apply(node).length / prices[node]);
    Queue<Offer> offers =
        new PriorityQueue<>(
            Comparator.comparingDouble((Offer each) -> -each.value())
                .thenComparingInt(Offer::node));
    if (capacity[root] > 0) {
      offers.add(offer.apply(root));
    }
    while (!offers.isEmpty()) {
      Offer stale = offers.remove();
      Offer fresh = offer.apply(stale.node());
      if (fresh.value() > 0 && fresh.value() < stale.value()) {
        offers.add(fresh);
      } else if (fresh.value() > 0) {
        repeaters.set(fresh.node());
        int[] reached = listeners.apply(fresh.node());
        IntStream.of(reached).forEach(waiting::clear);
        // A repeater must afford two frames, since it also has its own sum to send.
        IntStream.of(reached)
            .filter(node -> capacity[node] > 1)
            .mapToObj(offer)
            .forEach(offers::add);
      }
    }
    return repeaters;
  }

  /** Drops the repeaters that nobody misses, dearest first. */
  private void prune(int root, BitSet repeaters, BitSet reached, double[] prices) {
    Comparator<Integer> dearestFirst = Comparator.comparingDouble(node -> -prices[node]);
    for (int node : repeaters.stream().boxed().sorted(dearestFirst).toList()) {
      repeaters.clear(node);
      if (!audience(root, repeaters, reached).equals(reached)) {
        repeaters.set(node);
      }
    }
  }

  /** Returns those of some nodes that get the root's total. */
  private BitSet audience(int root, BitSet repeaters, BitSet nodes) {
    BitSet heard = new BitSet();
    heard.set(root);
    Deque<Integer> senders = new ArrayDeque<>(repeaters.get(root) ? List.of(root) : List.of());
    while (!senders.isEmpty()) {
      for (int next : successors[senders.remove()]) {
        if (nodes.get(next) && !heard.get(next)) {
          heard.set(next);
          if (repeaters.get(next)) {
            senders.add(next);
          }
        }
      }
    }
    return heard;
  }
}
