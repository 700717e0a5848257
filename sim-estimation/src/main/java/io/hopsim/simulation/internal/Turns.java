package io.hopsim.simulation.internal;

import io.hopsim.agent.Message;
import io.hopsim.exchange.internal.Exchanges;
import io.hopsim.firmware.RelayMode;
import io.hopsim.radio.RadioEvent;
import io.hopsim.simulation.Pacing;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Timing;
import io.hopsim.simulation.Workload;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Finds out when the nodes of a simulation get to send, for the theory under loss. */
public final class Turns {
  /** A slot of a schedule, with all who are awake in it. */
  public record Slot(int sender, Set<Integer> listeners) {}

  private Turns() {}

  /** Returns the slots of a round in order of time, read off a run in which nothing is lost. */
  public static List<Slot> slots(Simulation simulation) {
    Workload workload = simulation.workload();
    Timing timing = simulation.timing();
    // Async relays fill all their slots only once the farthest estimate has reached them. A user's
    // tables may have even its last listener send it on, which takes one more round.
    int rounds = timing.mode() == RelayMode.ASYNC ? workload.firmware().depth() + 1 : 1;
    int iterations = rounds * workload.firmware().rounds().every();
    List<Slot> slots = new ArrayList<>();
    Map<Integer, Slot> latest = new HashMap<>();
    Consumer<RadioEvent<Message>> observer =
        event -> {
          boolean isFirst =
              event.payload() != null && event.frame() == 0 && event.header().attempt() == 0;
          if (!isFirst || event.time() < (iterations - 1) * timing.period()) {
            return;
          }
          if (event.kind() == RadioEvent.Kind.SEND) {
            latest.put(event.node(), new Slot(event.node(), new HashSet<>()));
            slots.add(latest.get(event.node()));
          } else if (event.kind() == RadioEvent.Kind.RECEIVE && latest.containsKey(event.peer())) {
            latest.get(event.peer()).listeners().add(event.node());
          }
        };
    Workload free =
        Workload.unbudgeted(workload.model(), workload.algorithm(), workload.firmware());
    Timing exact = new Timing(timing.mode(), iterations, timing.period(), 0, 0, 0);
    new Simulation(free, simulation.radio().flawless(), simulation.mac(), exact, 0)
        .trace(0, iterations, observer);
    return slots;
  }

  /** Returns how many frames in a row fit a round without slots, or its part for a total. */
  public static int framesInARow(Simulation simulation) {
    double share =
        Exchanges.of(simulation.workload().firmware(), simulation.timing().mode()).relayingShare();
    Workload workload = simulation.workload();
    long period = simulation.timing().period();
    int stages = Pacing.stages(workload, simulation.radio(), simulation.timing().mode()).size();
    long nanos =
        Math.round(share * (period - Pacing.controlStage(workload.firmware(), stages, period)));
    return (int) Math.min(Integer.MAX_VALUE, nanos / simulation.radio().broadcastTime());
  }
}
