package io.hopsim.firmware;

import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Where one node's estimate goes: the origin, then every node that it reaches, nearest first. */
public record Route(List<Stop> stops) {
  /** A node that has the estimate after {@code hops}, and whether it sends it on. */
  public record Stop(int node, int hops, boolean sends) {}

  private static final double TOLERATED_LOSS = 0.02;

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
    Map<Integer, Integer> reached = topology.flood(origin, maxHops, node -> true);
    BitSet senders = new BitSet();
    BitSet informed = new BitSet();
    informed.set(origin);
    reached.forEach(
        (node, hops) -> {
          if (!informed.get(node)) {
            int sender = origin;
            int mostNews = 0;
            for (int previous : topology.predecessors(node)) {
              int news =
                  reached.getOrDefault(previous, -2) == hops - 1
                      ? uninformed(topology.successors(previous), informed)
                      : 0;
              sender = news > mostNews ? previous : sender;
              mostNews = Math.max(news, mostNews);
            }
            senders.set(sender);
            Arrays.stream(topology.successors(sender)).forEach(informed::set);
          }
        });
    return of(topology, origin, maxHops, senders::get);
  }

  private static int uninformed(int[] nodes, BitSet informed) {
    int count = 0;
    for (int node : nodes) {
      count += informed.get(node) ? 0 : 1;
    }
    return count;
  }

  /** Returns the node whose estimate this is. */
  public int origin() {
    return stops.get(0).node();
  }

  /** Returns the nodes that broadcast the estimate, nearest first. */
  public List<Integer> senders() {
    return stops.stream().filter(Stop::sends).map(Stop::node).toList();
  }

  /** Returns the senders that a selective stop listens to: the surest, until they suffice. */
  public List<Stop> feeders(Stop stop, Topology topology) {
    int farthest = stop.sends() ? stop.hops() - 1 : stop.hops();
    List<Stop> senders = new ArrayList<>(stops);
    senders.removeIf(each -> !each.sends() || each.hops() > farthest);
    senders.removeIf(each -> !topology.isLinked(each.node(), stop.node()));
    senders.sort(Comparator.comparingDouble(each -> -topology.delivery(each.node(), stop.node())));
    List<Stop> feeders = new ArrayList<>();
    double miss = 1;
    boolean hasNearer = false;
    for (Stop sender : senders) {
      boolean isNearer = sender.hops() < stop.hops();
      if (miss > TOLERATED_LOSS || (isNearer && !hasNearer)) {
        feeders.add(sender);
        hasNearer |= isNearer;
        miss *= 1 - topology.delivery(sender.node(), stop.node());
      }
    }
    return feeders;
  }
}
