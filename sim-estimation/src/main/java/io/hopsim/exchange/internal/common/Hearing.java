package io.hopsim.exchange.internal.common;

import io.hopsim.firmware.Route;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** A node that has to be awake for a neighbour's slots in one stage. */
public record Hearing(int listener, int sender, int stage) {
  /**
   * Returns what the stops of a route have to hear.
   *
   * @param wants whether a node needs the estimate at all
   * @param stage the stage in which it is sent on after some hops
   */
  public static List<Hearing> along(
      Route route, Topology topology, IntPredicate wants, IntUnaryOperator stage) {
    List<Hearing> needed = new ArrayList<>();
    for (Route.Stop stop : route.stops()) {
      if (stop.hops() > 0 && wants.test(stop.node())) {
        for (Route.Stop sender : route.feeders(stop, topology)) {
          needed.add(new Hearing(stop.node(), sender.node(), stage.applyAsInt(sender.hops())));
        }
      }
    }
    return needed;
  }
}
