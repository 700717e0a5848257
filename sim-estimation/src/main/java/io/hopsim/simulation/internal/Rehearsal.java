package io.hopsim.simulation.internal;

import io.hopsim.radio.RadioEvent;
import io.hopsim.simulation.Simulation;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Measures what a MAC with collisions delivers, which no formula gives. */
public final class Rehearsal {
  private static final int ROUNDS = 400;

  private Rehearsal() {}

  /** Returns the links, each with the share of its sender's rounds in which it delivered. */
  public static Topology deliveries(Simulation everyoneTalks) {
    Topology topology = everyoneTalks.radio().topology();

    Map<List<Integer>, Integer> received = new HashMap<>();
    everyoneTalks
        .lasting(ROUNDS)
        .trace(
            0,
            ROUNDS,
            event -> {
              if (event.kind() == RadioEvent.Kind.RECEIVE) {
                received.merge(List.of(event.peer(), event.node()), 1, Integer::sum);
              }
            });
    int frames = everyoneTalks.radio().frames();
    return topology.withLinks(
        topology.links().stream()
            .map(
                link ->
                    new Link(
                        link.from(),
                        link.to(),
                        OptionalDouble.of(
                            StrictMath.pow(
                                Math.max(
                                        1,
                                        received.getOrDefault(List.of(link.from(), link.to()), 0))
                                    / (double) (ROUNDS * frames),
                                frames))))
            .toList());
  }
}
