package io.hopsim.theory;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.topology.Topology;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The ways in which one origin's estimate can be at the stops of its route when they combine.
 *
 * @param copies those of one stop exclude each other
 * @param chance by copy
 * @param covariance between the events that two copies are there
 */
@SuppressWarnings("ArrayRecordComponent") // Read in the innermost loop.
record Arrivals(List<Copy> copies, double[] chance, double[][] covariance) {
  /** The estimate at one node, made this many rounds ago. */
  record Copy(int node, int delay) {}

  /**
   * Works out the arrivals along each route: exactly where every relay has one way to get its
   * estimate, and from a {@link RoundReplay} where some have a detour.
   */
  static List<Arrivals> of(
      List<Route> routes, Firmware firmware, RelayMode mode, MsdTheory.Loss loss) {
    boolean sums = firmware.aggregation().isPresent();
    boolean selective = loss.slotted() && firmware.listensSelectively();
    // A selective radio wakes for a sender's slots, and so overhears its other origins. A total has
    // slots of its own.
    boolean replayed =
        selective
            ? !sums && firmware.depth() > 1
            : routes.stream().anyMatch(route -> hasDetour(route, mode, loss.deliveries()));
    Timetable timetable = replayed ? loss.timetable().apply(firmware) : Timetable.UNKNOWN;
    if (timetable.steps().isEmpty()) {
      return routes.stream()
          .map(route -> new RelayFates(route, loss.deliveries(), selective).arrivals(mode))
          .toList();
    }
    return new RoundReplay(routes, mode, loss.deliveries(), timetable).arrivals();
  }

  /**
   * Returns whether the time of arrival can vary. In sync mode that matters only at a relay, and in
   * async mode at any stop, since a later copy is an older one.
   */
  static boolean hasDetour(Route route, RelayMode mode, Topology links) {
    List<Route.Stop> senders = route.stops().stream().filter(Route.Stop::sends).toList();
    for (Route.Stop stop : mode == RelayMode.SYNC ? senders : route.stops()) {
      int ways = 0;
      boolean laterCopy = false;
      for (Route.Stop sender : senders) {
        if (stop.hops() > 0 && links.isLinked(sender.node(), stop.node())) {
          boolean isEcho =
              sender.hops() > stop.hops() && links.isLinked(stop.node(), sender.node());
          ways += isEcho ? 0 : 1;
          laterCopy |= sender.hops() >= stop.hops();
        }
      }
      if (mode == RelayMode.SYNC ? ways > 1 : laterCopy) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the greatest age that the theory tells apart. Older copies are rare, and count as this
   * old.
   */
  static int oldest(Route route, RelayMode mode, Topology links) {
    int planned = mode.delay(route.stops().get(route.stops().size() - 1).hops());
    return mode == RelayMode.ASYNC && hasDetour(route, mode, links) ? planned + 1 : planned;
  }

  /** Returns the places of one node's copies. */
  int[] at(int node) {
    return IntStream.range(0, copies.size())
        .filter(copy -> copies.get(copy).node() == node)
        .toArray();
  }
}
