package io.hopsim.simulation.internal;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.radio.TdmaSchedule;
import io.hopsim.topology.Topology;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** Which slots each radio has to wake for. */
public final class Listening {
  private Listening() {}

  /** Returns the audience of firmware that listens selectively. */
  public static Optional<TdmaSchedule.Audience> of(
      Firmware firmware, Topology topology, RelayMode mode) {
    if (!firmware.listensSelectively()) {
      return Optional.empty();
    }
    Set<List<Integer>> needed = new HashSet<>();
    firmware
        .aggregation()
        .ifPresent(
            trees -> {
              for (int node = 0; node < topology.size(); node++) {
                for (int sender :
                    mode == RelayMode.SYNC
                        ? trees.duty(node).children()
                        : trees.duty(node).neighbours()) {
                  needed.add(
                      List.of(
                          node, sender, mode == RelayMode.SYNC ? trees.duty(sender).stage() : 0));
                }
              }
              for (Route total : trees.totals()) {
                follow(
                    total,
                    topology,
                    node -> trees.duty(node).root() == total.origin(),
                    hops -> trees.duty(total.origin()).stage() + hops,
                    needed);
              }
            });
    for (Route route : firmware.routes()) {
      follow(
          route,
          topology,
          node ->
              firmware.table(node).stream()
                  .anyMatch(
                      source ->
                          source.origin() == route.origin()
                              && (source.weight() > 0 || source.sent())),
          hops -> mode == RelayMode.SYNC ? hops : 0,
          needed);
    }
    return Optional.of(
        (listener, sender, stage) -> needed.contains(List.of(listener, sender, stage)));
  }

  private static void follow(
      Route route,
      Topology topology,
      IntPredicate wants,
      IntUnaryOperator stage,
      Set<List<Integer>> needed) {
    route.stops().stream()
        .filter(stop -> stop.hops() > 0 && wants.test(stop.node()))
        .forEach(
            stop ->
                route
                    .feeders(stop, topology)
                    .forEach(
                        sender ->
                            needed.add(
                                List.of(
                                    stop.node(), sender.node(), stage.applyAsInt(sender.hops())))));
  }
}
