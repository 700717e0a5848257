package io.hopsim.export.mote;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.agent.Message;
import io.hopsim.exchange.internal.repair.Hello;
import io.hopsim.exchange.internal.repair.Stamped;
import io.hopsim.radio.RadioEvent;
import io.hopsim.radio.TschSchedule;
import io.hopsim.scenario.Scenario;
import io.hopsim.simulation.Simulation;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The exported TSCH cells, against where and when the simulator's frames go on the air. */
class CellsTest {
  // The tasks of the C program. Each is followed by that of hearing.
  private static final int SEND_DATA = 0;
  private static final int RING_BELL = 2;
  private static final int SEND_CONTROL = 4;
  private static final int SEND_KEEP_ALIVE = 6;
  private static final int SEND_BEACON = 8;

  @TempDir Path folder;

  @Test
  void everyFrameIsSentAndHeardInAnExportedCell() throws Exception {
    Simulation simulation =
        Trial.export(
            Scenario.named("c"),
            """
            network.generator=grid network.size=6 algorithm=aggregate relay.repair=true
            radio.mac=tsch radio.channel=lossy radio.delivery=0.9 radio.retries=1 clock.drift=40
            relay.every=2 run.period=1s run.iterations=80 at.10.node.fail=2
            """,
            folder);
    long slots = 80 * simulation.timing().period() / TschSchedule.SLOT;
    Target.HOST.build(folder, "cells.c", Target.STRICT + " -DSLOTS=" + slots);
    Set<String> cells = new HashSet<>(Target.HOST.run(folder, ""));

    Set<Integer> tasks = new HashSet<>();
    Set<Integer> plans = new HashSet<>();
    for (RadioEvent<Message> event : new Trial(simulation).events) {
      boolean isHeard = event.kind() == RadioEvent.Kind.RECEIVE;
      if (event.header().type() == RadioEvent.Type.ACK
          || !(isHeard || event.kind() == RadioEvent.Kind.SEND)) {
        continue;
      }
      int task = sendingTask(event);
      int plan =
          task == SEND_DATA && event.payload().payload() instanceof Stamped data ? data.plan() : 0;
      // A listener may already run another plan, or hear a beacon that is not its source's.
      if (isHeard && (task == SEND_BEACON || (task == SEND_DATA && plan + plans.size() > 1))) {
        continue;
      }
      String cell =
          "%d %d %d %d %d %d"
              .formatted(
                  plan,
                  event.node() + 1,
                  isHeard ? task + 1 : task,
                  task == RING_BELL ? 0 : event.peer() + 1,
                  event.time() / TschSchedule.SLOT,
                  event.header().channel());
      assertThat(cells.contains(cell)).as(cell).isTrue();
      tasks.add(task);
      plans.add(plan);
    }
    assertThat(tasks).hasSize(5);
    assertThat(plans).hasSizeGreaterThan(1);
  }

  private static int sendingTask(RadioEvent<Message> event) {
    return switch (event.header().type()) {
      case BELL -> RING_BELL;
      case KEEP_ALIVE -> SEND_KEEP_ALIVE;
      case BEACON -> SEND_BEACON;
      default -> event.payload().payload() instanceof Hello ? SEND_CONTROL : SEND_DATA;
    };
  }
}
