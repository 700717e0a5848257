package io.hopsim.covariance.internal;

import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.firmware.internal.Timetable;
import io.hopsim.topology.Topology;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The ways in which one origin's estimate can be at the stops of its route when they combine.
 *
 * @param copies those of one stop exclude each other
 * @param chance by copy
 * @param covariance between the events that two copies are there
 * @param rounds by copy, the rounds of a replay in which it is there; empty if there was no replay
 */
@SuppressWarnings("ArrayRecordComponent") // Read in the innermost loop.
public record Arrivals(
    List<Copy> copies, double[] chance, double[][] covariance, List<BitSet> rounds) {
  /** The length of a replay. It leaves about 0.03 dB of noise in a steady MSD. */
  public static final int REPLAYED_ROUNDS = 1024;

  /** The estimate at one node, made this many rounds ago. */
  public record Copy(int node, int delay) {}

  /** Works out the arrivals exactly, as if relays could use only copies from nearer the origin. */
  public static List<Arrivals> enumerated(
      List<Route> routes, RelayMode mode, Topology deliveries, boolean selective) {
    return routes.stream()
        .map(route -> new RelayFates(route, deliveries, selective).arrivals(mode))
        .toList();
  }

  /** Counts the arrivals, detours included, in a {@link RoundReplay} if the timetable is known. */
  public static List<Arrivals> replayed(List<Route> routes, RelayMode mode, Losses losses) {
    Timetable timetable = losses.timetable().get();
    return timetable.steps().isEmpty()
        ? enumerated(routes, mode, losses.deliveries(), losses.selective())
        : new RoundReplay(routes, mode, losses.deliveries(), timetable).arrivals();
  }

  /** Returns, by route and stop, the share of rounds in which a willing sender gets to send. */
  public static List<double[]> sendingShares(
      List<Route> routes, RelayMode mode, Optional<Losses> losses) {
    if (losses.isEmpty() || routes.stream().allMatch(route -> route.senders().size() <= 1)) {
      return routes.stream()
          .map(route -> DoubleStream.generate(() -> 1).limit(route.stops().size()).toArray())
          .toList();
    }
    Topology deliveries = losses.get().deliveries();
    Timetable timetable = losses.get().timetable().get();
    if (!timetable.steps().isEmpty()) {
      return new RoundReplay(routes, mode, deliveries, timetable).sendingShares();
    }
    return routes.stream()
        .map(route -> new RelayFates(route, deliveries, losses.get().selective()).sendingShares())
        .toList();
  }

  /**
   * Returns whether the time of arrival can vary. In sync mode that matters only at a relay, and in
   * async mode at any stop, since a later copy is an older one.
   */
  public static boolean hasDetour(Route route, RelayMode mode, Topology links) {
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

  /** Returns the greatest age that the theory tells apart. Rare older copies count as this old. */
  public static int oldest(Route route, RelayMode mode, Topology links) {
    int planned = mode.delay(route.stops().get(route.stops().size() - 1).hops());
    return mode == RelayMode.ASYNC && hasDetour(route, mode, links) ? planned + 1 : planned;
  }

  /** Returns the places of one node's copies. */
  public int[] at(int node) {
    return IntStream.range(0, copies.size())
        .filter(copy -> copies.get(copy).node() == node)
        .toArray();
  }
}
