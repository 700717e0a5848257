package io.hopsim.radio;

import io.hopsim.topology.Topology;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * All that a MAC with slots has to make room for. Each node follows one plan at a time, so the
 * plans share their slots.
 *
 * @param plans the first is the one that every node starts with
 * @param control what each node may broadcast before a round's data, whatever its plan
 */
public record Repertoire(List<Traffic> plans, Optional<Control> control) {
  /** A control frame's greatest size, and how often it is sent. */
  public record Control(int payloadBytes, int copies) {
    Traffic traffic(Topology topology) {
      int[] oneEach = IntStream.generate(() -> 1).limit(topology.size()).toArray();
      return Traffic.ofBroadcasts(topology, List.of(oneEach), Optional.empty());
    }
  }

  /** Returns one plan with no control frames. */
  public static Repertoire of(Traffic traffic) {
    return new Repertoire(List.of(traffic), Optional.empty());
  }
}
