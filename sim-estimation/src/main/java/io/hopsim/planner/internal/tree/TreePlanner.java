package io.hopsim.planner.internal.tree;

import static java.util.Objects.requireNonNull;

import io.hopsim.core.RandomStreams;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.RelayMode;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;

/**
 * Chooses the trees and backbones of an aggregation. Every contributor sends one sum whichever its
 * parent is, so the energy depends on the root, the backbone and who contributes. Not thread-safe.
 */
public final class TreePlanner {
  /** Link visits that the search for one part's backbone may take: about a tenth of a second. */
  private static final double WORK = 2e7;

  private static final int MOST_TRIALS = 1500;

  /** What a hop counts for, beside the log of a link's delivery. */
  private static final double HOP = 1e-3;

  private final Topology topology;
  private final Topology usable;
  private final RelayMode mode;
  private final double[] costs;
  private final int[] capacity;

  /** For each part of the network, the cheapest backbone of each root that serves it best. */
  private final List<List<Backbone>> parts = new ArrayList<>();

  /**
   * Divides the network into parts that can each share a total.
   *
   * @param budget for one round
   * @param leastDelivery below which a link is used only to join what better ones leave apart
   */
  public TreePlanner(Topology topology, Budget budget, RelayMode mode, double leastDelivery) {
    this.topology = topology;
    this.mode = mode;
    costs = budget.costs().stream().mapToDouble(cost -> cost).toArray();
    capacity = IntStream.range(0, topology.size()).map(budget::affordable).toArray();
    Topology good = trusted(topology, leastDelivery);
    usable =
        mode == RelayMode.SYNC
            ? good
            : good.withLinks(
                good.links().stream()
                    .filter(
                        link ->
                            good.isLinked(link.to(), link.from())
                                && capacity[link.from()] > 0
                                && capacity[link.to()] > 0)
                    .toList());
    if (mode == RelayMode.SYNC) {
      int[][] successors =
          IntStream.range(0, topology.size()).mapToObj(usable::successors).toArray(int[][]::new);
      for (Set<Integer> component :
          new KosarajuStrongConnectivityInspector<>(usable.graph()).stronglyConnectedSets()) {
        BitSet open = new BitSet();
        component.forEach(open::set);
        while (!open.isEmpty()) {
          parts.add(backbones(new Backbone.Terrain(successors, open, costs, capacity)));
          open.andNot(parts.get(parts.size() - 1).get(0).reached());
        }
      }
    }
  }

  /** Returns trees to which every node contributes that can. */
  public Aggregation whole() {
    return withContributors(IntStream.range(0, topology.size()).boxed().toList(), false);
  }

  /**
   * Returns trees to which some nodes contribute, and those that have to carry their sums.
   *
   * @param thrifty whether sums take the way that needs the fewest other senders, and not the
   *     surest
   */
  public Aggregation withContributors(List<Integer> wanted, boolean thrifty) {
    int[] roots = new int[topology.size()];
    int[] parents = new int[topology.size()];
    BitSet repeaters = new BitSet();
    Arrays.fill(parents, Duty.NOBODY);
    if (mode == RelayMode.ASYNC) {
      for (List<Integer> part : usable.parts()) {
        int centre = centre(part);
        part.forEach(node -> roots[node] = centre);
        waysTo(centre, node -> true, node -> 0).forEach((node, parent) -> parents[node] = parent);
      }
    }
    for (List<Backbone> options : parts) {
      Map<Backbone, Map<Integer, Integer>> trees = new LinkedHashMap<>();
      options.stream()
          .limit(thrifty ? Math.max(1, 400 / topology.size()) : 1)
          .forEach(option -> trees.put(option, tree(option, wanted, thrifty)));
      Map.Entry<Backbone, Map<Integer, Integer>> best =
          Collections.min(
              trees.entrySet(),
              Comparator.comparingDouble(
                  entry ->
                      entry.getKey().energy()
                          + entry.getValue().keySet().stream()
                              .mapToDouble(node -> costs[node])
                              .sum()));
      best.getKey().reached().stream().forEach(node -> roots[node] = best.getKey().root());
      best.getValue().forEach((node, parent) -> parents[node] = parent);
      repeaters.or(best.getKey().repeaters());
    }
    return Aggregation.of(topology, mode, roots, parents, repeaters::get);
  }

  private static Topology trusted(Topology topology, double leastDelivery) {
    Topology good =
        topology.withLinks(
            topology.links().stream()
                .filter(link -> link.delivery().orElse(1) >= leastDelivery)
                .toList());
    for (int tenths = 9; tenths >= 0 && good.links().size() < topology.links().size(); tenths--) {
      int[] parts = new int[topology.size()];
      List<Set<Integer>> components =
          new KosarajuStrongConnectivityInspector<>(good.graph()).stronglyConnectedSets();
      IntStream.range(0, components.size())
          .forEach(part -> components.get(part).forEach(node -> parts[node] = part));
      double least = tenths / 10.0;
      good =
          topology.withLinks(
              Stream.concat(
                      good.links().stream(),
                      topology.links().stream()
                          .filter(
                              link ->
                                  link.delivery().orElse(1) >= least
                                      && parts[link.from()] != parts[link.to()]))
                  .toList());
    }
    return good;
  }

  private List<Backbone> backbones(Backbone.Terrain terrain) {
    double size = terrain.open().cardinality();
    double links =
        terrain.open().stream().mapToDouble(node -> terrain.successors()[node].length).sum();
    double perTrial = topology.size() + links * (1 + size / 6);
    int trials =
        (int) Math.max(1, Math.min(Math.min(MOST_TRIALS, size * size * size), WORK / perTrial));
    // The root sends the total in place of a sum, so a dear one with many listeners is a good
    // start.
    List<Integer> roots =
        terrain.open().stream()
            .boxed()
            .sorted(
                Comparator.comparingDouble((Integer node) -> capacity[node] == 0 ? 1 : -costs[node])
                    .thenComparingInt(node -> -terrain.successors()[node].length))
            .toList();
    UniformRandomProvider random = new RandomStreams(0).stream(0, 0, "backbone");
    Comparator<Backbone> order =
        Comparator.comparingInt((Backbone each) -> -each.reached().cardinality())
            .thenComparingDouble(each -> each.energy() - costs[each.root()]);
    Map<Integer, Backbone> best = new TreeMap<>();
    for (int trial = 0; trial < trials; trial++) {
      double spread = trial < roots.size() ? 0 : 3 * random.nextDouble();
      int root = roots.get(trial % roots.size());
      best.merge(
          root,
          Backbone.grow(
              terrain,
              root,
              node -> StrictMath.exp(spread * random.nextDouble()),
              perTrial < 50 * WORK),
          BinaryOperator.minBy(order));
    }
    BitSet served = Collections.min(best.values(), order).reached();
    return best.values().stream()
        .filter(each -> each.reached().equals(served))
        .sorted(order)
        .toList();
  }

  /** Returns the parent of each wanted node that can reach the root, and of all on its way. */
  private Map<Integer, Integer> tree(Backbone backbone, List<Integer> wanted, boolean thrifty) {
    double peak = Math.max(1e-100, Arrays.stream(costs).max().orElseThrow());
    Set<Integer> free = Set.copyOf(wanted);
    Map<Integer, Integer> ways =
        waysTo(
            backbone.root(),
            node -> backbone.reached().get(node) && capacity[node] > 0,
            node -> thrifty && !free.contains(node) ? costs[node] / peak : 0);
    Map<Integer, Integer> parents = new TreeMap<>();
    for (int node : wanted) {
      for (int at = node;
          ways.containsKey(at) && !parents.containsKey(at);
          at = requireNonNull(ways.get(at))) {
        parents.put(at, ways.get(at));
      }
    }
    return parents;
  }

  /** Returns each node's next hop on its surest way to a root, with a toll for passing a node. */
  private Map<Integer, Integer> waysTo(int root, IntPredicate sends, IntToDoubleFunction toll) {
    record Way(int node, int next, double length) {}
    Map<Integer, Integer> next = new HashMap<>();
    PriorityQueue<Way> ways =
        new PriorityQueue<>(
            Comparator.comparingDouble(Way::length)
                .thenComparingInt(Way::node)
                .thenComparingInt(Way::next));
    for (ways.add(new Way(root, Duty.NOBODY, 0)); !ways.isEmpty(); ) {
      Way way = ways.remove();
      if (next.putIfAbsent(way.node(), way.next()) == null) {
        Arrays.stream(usable.predecessors(way.node()))
            .filter(sends)
            .forEach(
                node ->
                    ways.add(
                        new Way(
                            node,
                            way.node(),
                            way.length()
                                + HOP
                                + toll.applyAsDouble(node)
                                - StrictMath.log(
                                    usable.delivery(node, way.node())
                                        * (mode == RelayMode.SYNC
                                            ? 1
                                            : usable.delivery(way.node(), node))))));
      }
    }
    next.remove(root);
    return next;
  }

  /** A shallow tree keeps sums fresh. In a large part, only some nodes are tried as its root. */
  private int centre(List<Integer> part) {
    int stride = 1 + part.size() / 200;
    return IntStream.range(0, part.size())
        .filter(i -> i % stride == 0)
        .mapToObj(part::get)
        .collect(
            Collectors.toMap(
                node -> node,
                node ->
                    usable.flood(node, part.size(), any -> true).values().stream()
                        .mapToLong(hops -> (long) hops * hops)
                        .sum(),
                Math::min,
                TreeMap::new))
        .entrySet()
        .stream()
        .min(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }
}
