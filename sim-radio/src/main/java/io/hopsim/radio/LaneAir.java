package io.hopsim.radio;

import io.hopsim.core.Simulator;
import io.hopsim.lanes.internal.LaneSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** All that is on the air. What ends at one instant does so in the order in which it began. */
final class LaneAir<P> {
  private final Simulator simulator;
  private final Map<Long, List<Airing<P>>> byEnd = new HashMap<>();

  LaneAir(Simulator simulator) {
    this.simulator = simulator;
  }

  void add(Airing<P> airing) {
    List<Airing<P>> together = byEnd.get(airing.endsAt);
    if (together == null) {
      together = new ArrayList<>();
      byEnd.put(airing.endsAt, together);
      simulator.timer(Radio.AIR_PRIORITY, this::end).at(airing.endsAt);
    }
    together.add(airing);
  }

  /**
   * Adds lanes to an airing of the same emission that began at this instant, and returns those that
   * cannot join it, since they would overtake another. Without this, each history of a queue would
   * need airings of its own.
   */
  LaneSet join(LaneEmission emission, long endsAt, LaneSet lanes) {
    List<Airing<P>> together = byEnd.getOrDefault(endsAt, List.of());
    LaneSet free = lanes;
    for (int place = together.size() - 1; place >= 0 && !free.isEmpty(); place--) {
      Airing<P> earlier = together.get(place);
      if (earlier.emission == emission) {
        earlier.lanes = earlier.lanes.or(free);
        return lanes.without(free);
      }
      free = free.without(earlier.lanes);
    }
    return lanes;
  }

  private void end() {
    for (Airing<P> airing : Objects.requireNonNull(byEnd.remove(simulator.now()))) {
      airing.antenna.end(airing);
    }
  }
}
