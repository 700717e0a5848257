package io.hopsim.exchange.internal.common;

import io.hopsim.firmware.Route;
import io.hopsim.topology.Topology;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * How something reaches a node.
 *
 * @param stops from its origin to that node
 * @param weight its share of the node's combination; NaN for a sum
 */
public record Way(List<Integer> stops, String carries, double weight) {
  /** Returns a route's way to one of its nodes, by the surest links from senders a hop nearer. */
  public static Way along(
      Route route, int node, int hops, Topology topology, String carries, double weight) {
    Deque<Integer> stops = new ArrayDeque<>(List.of(node));
    for (int nearer = hops - 1; nearer >= 0; nearer--) {
      stops.addFirst(surestSender(route, nearer, stops.getFirst(), topology));
    }
    return new Way(List.copyOf(stops), carries, weight);
  }

  private static int surestSender(Route route, int hops, int node, Topology topology) {
    return route.stops().stream()
        .filter(stop -> stop.sends() && stop.hops() == hops && topology.isLinked(stop.node(), node))
        .max(Comparator.comparingDouble(stop -> topology.delivery(stop.node(), node)))
        .orElseThrow()
        .node();
  }

  public int node() {
    return stops.get(stops.size() - 1);
  }
}
