package io.hopsim.firmware;

import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;

/**
 * Where one node's estimate goes: every node that it reaches, nearest first, from the origin on.
 */
public record Route(List<Stop> stops) {
  /** A node that has the estimate after {@code hops}, and whether it sends it on. */
  public record Stop(int node, int hops, boolean sends) {}

  /** Copies the stops. */
  public Route {
    stops = List.copyOf(stops);
  }

  /**
   * Follows an estimate through the nodes that {@code sends} accepts. A willing node that never
   * gets the estimate, or gets it after {@code maxHops}, does not send.
   */
  public static Route of(Topology topology, int origin, int maxHops, IntPredicate sends) {
    List<Stop> stops = new ArrayList<>();
    topology
        .flood(origin, maxHops, sends)
        .forEach(
            (node, hops) -> stops.add(new Stop(node, hops, hops < maxHops && sends.test(node))));
    return new Route(stops);
  }

  /** Returns a route to all within {@code maxHops} by shortest paths, with few senders. */
  public static Route covering(Topology topology, int origin, int maxHops) {
    Map<Integer, Integer> distance = topology.flood(origin, maxHops, node -> true);
    Set<Integer> senders = new HashSet<>();
    Set<Integer> informed = new HashSet<>(Set.of(origin));
    ToLongFunction<Integer> news =
        node ->
            Arrays.stream(topology.successors(node))
                .filter(next -> !informed.contains(next))
                .count();
    distance.forEach(
        (node, hops) -> {
          if (!informed.contains(node)) {
            int sender =
                Arrays.stream(topology.predecessors(node))
                    .boxed()
                    .filter(previous -> distance.getOrDefault(previous, -2) == hops - 1)
                    .max(Comparator.comparingLong(news))
                    .orElseThrow();
            senders.add(sender);
            Arrays.stream(topology.successors(sender)).forEach(informed::add);
          }
        });
    return of(topology, origin, maxHops, senders::contains);
  }

  /** Returns the node whose estimate this is. */
  public int origin() {
    return stops.get(0).node();
  }

  /** Returns the nodes that broadcast the estimate, nearest first. */
  public List<Integer> senders() {
    return stops.stream().filter(Stop::sends).map(Stop::node).toList();
  }
}
