package io.hopsim.planner.internal.tree;

import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.internal.ShortestPaths;
import io.hopsim.firmware.internal.ShortestPaths.Path;
import io.hopsim.planner.internal.tree.BackboneSearch.Backbone;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;

/**
 * Chooses the trees and backbones of an aggregation. Every contributor sends one sum whichever its
 * parent is, so the energy depends on the root, the backbone and who contributes. Not thread-safe.
 */
public final class TreePlanner {
  /** The least delivery that trusts all links alike. */
  public static final double ANY_LINK = 0;

  /** What a hop counts for, beside the log of a link's delivery. */
  private static final double HOP = 1e-3;

  // To keep large networks quick: roots times nodes for a tree of some nodes, and async centres.
  private static final int MOST_ROOTS_TIMES_NODES = 400;
  private static final int MOST_CENTRES = 200;

  private final Topology topology;
  private final Budget budget;
  private final RelayMode mode;
  private final Topology usable;

  /** In sync mode, for each part of the network, the backbones that serve it, cheapest first. */
  private final List<List<Backbone>> parts = new ArrayList<>();

  /**
   * Divides the network into parts that can each share a total.
   *
   * @param budget for one round
   * @param leastDelivery below which a link is used only to join what better ones leave apart
   */
  public TreePlanner(Topology topology, Budget budget, RelayMode mode, double leastDelivery) {
    this(topology, budget, mode, leastDelivery, 1);
  }

  /** As the other constructor, with some share of the usual search for backbones. */
  public TreePlanner(
      Topology topology, Budget budget, RelayMode mode, double leastDelivery, double effort) {
    this.topology = topology;
    this.budget = budget;
    this.mode = mode;
    Topology trusted = joined(linksFrom(leastDelivery, topology));
    if (mode == RelayMode.ASYNC) {
      Predicate<Link> twoWay = link -> trusted.isLinked(link.to(), link.from());
      usable = trusted.keeping(twoWay.and(link -> canSend(link.from()) && canSend(link.to())));
      return;
    }
    usable = trusted;
    BackboneSearch search = new BackboneSearch(usable, budget, effort);
    for (Set<Integer> component : strongComponents(usable)) {
      BitSet unserved = new BitSet();
      component.forEach(unserved::set);
      while (!unserved.isEmpty()) {
        List<Backbone> backbones = search.serve(unserved);
        parts.add(backbones);
        unserved.andNot(backbones.get(0).reached());
      }
    }
  }

  /** Returns the network without the links that deliver less than some share. */
  public static Topology linksFrom(double leastDelivery, Topology topology) {
    return topology.keeping(link -> link.delivery().orElse(1) >= leastDelivery);
  }

  /** Returns trees to which every node contributes that can. */
  public Aggregation whole() {
    if (mode == RelayMode.ASYNC) {
      return centredTrees();
    }
    return rootedTrees(IntStream.range(0, topology.size()).boxed().collect(Collectors.toSet()), 1);
  }

  /** Returns sync trees to which some nodes contribute, and the few that must carry their sums. */
  public Aggregation withContributors(Set<Integer> wanted) {
    return rootedTrees(wanted, Math.max(1, MOST_ROOTS_TIMES_NODES / topology.size()));
  }

  /** Gives each part the cheapest backbone and tree among those of its first few roots. */
  private Aggregation rootedTrees(Set<Integer> wanted, int rootsTried) {
    record Choice(Backbone backbone, Map<Integer, Integer> parents, double energy) {}
    int[] roots = new int[topology.size()];
    int[] parents = noParents();
    BitSet repeaters = new BitSet();
    for (List<Backbone> backbones : parts) {
      List<Choice> choices = new ArrayList<>();
      for (Backbone backbone : backbones.subList(0, Math.min(rootsTried, backbones.size()))) {
        Map<Integer, Integer> tree = tree(backbone, wanted);
        double sums = tree.keySet().stream().mapToDouble(budget.costs()::get).sum();
        choices.add(new Choice(backbone, tree, backbone.energy() + sums));
      }
      Choice best = Collections.min(choices, Comparator.comparingDouble(Choice::energy));
      best.backbone().reached().stream().forEach(node -> roots[node] = best.backbone().root());
      best.parents().forEach((node, parent) -> parents[node] = parent);
      repeaters.or(best.backbone().repeaters());
    }
    return Aggregation.of(topology, mode, roots, parents, repeaters::get);
  }

  /** Returns the parent of each wanted node that can reach the root, and of all on its way. */
  private Map<Integer, Integer> tree(Backbone backbone, Set<Integer> wanted) {
    double dearest = Math.max(BackboneSearch.LEAST_COST, Collections.max(budget.costs()));
    Map<Integer, Integer> nextHops =
        nextHopsTo(
            backbone.root(),
            node -> backbone.reached().get(node) && canSend(node),
            node -> wanted.contains(node) ? 0 : budget.costs().get(node) / dearest);
    Map<Integer, Integer> parents = new TreeMap<>();
    for (int node : wanted) {
      int at = node;
      while (nextHops.containsKey(at) && parents.putIfAbsent(at, nextHops.get(at)) == null) {
        at = nextHops.get(at);
      }
    }
    return parents;
  }

  private Aggregation centredTrees() {
    int[] roots = new int[topology.size()];
    int[] parents = noParents();
    for (List<Integer> part : usable.parts()) {
      int centre = centre(part);
      part.forEach(node -> roots[node] = centre);
      nextHopsTo(centre, node -> true, node -> 0).forEach((node, next) -> parents[node] = next);
    }
    return Aggregation.of(topology, mode, roots, parents, node -> false);
  }

  /** Returns the node with the least sum of squared hops, since a shallow tree keeps sums fresh. */
  private int centre(List<Integer> part) {
    int centre = part.get(0);
    long least = Long.MAX_VALUE;
    for (int i = 0; i < part.size(); i += 1 + part.size() / MOST_CENTRES) {
      Collection<Integer> depths = usable.flood(part.get(i), part.size(), any -> true).values();
      long squares = depths.stream().mapToLong(hops -> (long) hops * hops).sum();
      if (squares < least) {
        least = squares;
        centre = part.get(i);
      }
    }
    return centre;
  }

  /** Returns each node's next hop on its surest way to a root, with a toll for passing a node. */
  private Map<Integer, Integer> nextHopsTo(int root, IntPredicate sends, IntToDoubleFunction toll) {
    List<Path> paths =
        ShortestPaths.from(
            root,
            node -> IntStream.of(usable.predecessors(node)).filter(sends),
            (path, child) ->
                path.length() + HOP + toll.applyAsDouble(child) + loss(child, path.node()),
            Comparator.comparingInt(Path::node).thenComparingInt(Path::previous));
    Map<Integer, Integer> nextHops = new HashMap<>();
    paths.stream().skip(1).forEach(path -> nextHops.put(path.node(), path.previous()));
    return nextHops;
  }

  /** Async sums cross a tree's link both ways. */
  private double loss(int child, int parent) {
    double back = mode == RelayMode.ASYNC ? usable.delivery(parent, child) : 1;
    return -StrictMath.log(usable.delivery(child, parent) * back);
  }

  /** Adds poorer links, a tenth of delivery at a time, between parts that are still apart. */
  private Topology joined(Topology good) {
    Topology joined = good;
    for (int tenths = 9; tenths >= 0 && joined.links().size() < topology.links().size(); tenths--) {
      int[] partOf = new int[topology.size()];
      for (Set<Integer> component : strongComponents(joined)) {
        int name = component.iterator().next();
        component.forEach(node -> partOf[node] = name);
      }
      List<Link> links = new ArrayList<>(joined.links());
      for (Link link : topology.links()) {
        if (link.delivery().orElse(1) >= tenths / 10.0
            && partOf[link.from()] != partOf[link.to()]) {
          links.add(link);
        }
      }
      joined = topology.withLinks(links);
    }
    return joined;
  }

  private static List<Set<Integer>> strongComponents(Topology network) {
    return new KosarajuStrongConnectivityInspector<>(network.graph()).stronglyConnectedSets();
  }

  private boolean canSend(int node) {
    return budget.affordable(node) > 0;
  }

  private int[] noParents() {
    return IntStream.generate(() -> Duty.NOBODY).limit(topology.size()).toArray();
  }
}
