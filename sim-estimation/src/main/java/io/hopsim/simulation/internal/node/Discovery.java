package io.hopsim.simulation.internal.node;

import io.hopsim.topology.Topology;
import java.util.Arrays;
import java.util.List;

/** What a node's neighbour discovery would find. */
public final class Discovery {
  /** The least delivery, each way, of a link between neighbours. */
  private static final double LEAST_DELIVERY = 0.5;

  private Discovery() {}

  public static List<Integer> neighbours(Topology links, int node) {
    return Arrays.stream(links.successors(node))
        .filter(other -> isGood(links, node, other) && isGood(links, other, node))
        .boxed()
        .toList();
  }

  private static boolean isGood(Topology links, int from, int to) {
    return links.isLinked(from, to) && links.delivery(from, to) >= LEAST_DELIVERY;
  }
}
