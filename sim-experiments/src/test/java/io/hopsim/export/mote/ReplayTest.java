package io.hopsim.export.mote;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.scenario.Scenario;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.internal.node.PlanSwitch;
import io.hopsim.testing.Slow;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A whole network of node programs gives the simulator's estimates, and sends its frames. */
class ReplayTest {
  private static final Scenario LOSSY =
      Scenario.named("c")
          .withAll(List.of("radio.channel=lossy", "radio.delivery=0.8", "lms.step-size=0.04"));

  /** Small enough for its script to fit an AVR. */
  private static final String SMALL = "network.generator=grid network.size=6 run.iterations=90 ";

  private static final String SUMS = "algorithm=aggregate relay.hold=3 lms.report=combined ";

  @TempDir Path folder;

  /** Has the root, or with relays the busiest node, away for some iterations. */
  private Simulation withOutage(String settings, int from, int to) throws Exception {
    Simulation whole = Trial.export(LOSSY, settings, folder);
    var firmware = whole.workload().firmware();
    int busiest = 0;
    for (int node = 0; node < firmware.size(); node++) {
      busiest = firmware.broadcasts(node) > firmware.broadcasts(busiest) ? node : busiest;
    }
    int lost = firmware.aggregation().map(trees -> trees.duty(0).root()).orElse(busiest);
    String id = whole.radio().topology().id(lost);
    String outage = " at.%d.node.fail=%s at.%d.node.return=%s".formatted(from, id, to, id);
    return Trial.export(LOSSY, settings + outage, folder);
  }

  @Test
  void sumsAreRepairedAsInTheSimulator() throws Exception {
    Simulation simulation = withOutage(SMALL + SUMS + "relay.repair=true", 15, 55);
    assertThat(simulation.repairs(0))
        .anyMatch(PlanSwitch.Event::isAlarm)
        .anyMatch(event -> event.cause().isEmpty() && event.plan() == 0);
    new Trial(simulation).assertReplayedOn(Target.HOST, folder);
  }

  @ParameterizedTest
  @CsvSource({
    "mATC, relay.max-hops=3",
    "async mATC, relay.max-hops=3 relay.mode=async",
    "sums, " + SUMS,
    "sums with repair, " + SUMS + "relay.repair=true radio.retries=1",
    "async sums with repair, algorithm=aggregate relay.mode=async relay.repair=true"
        + " radio.estimate-bits=16 relay.every=3",
  })
  @Slow
  void inEmulators(String name, String settings) throws Exception {
    Trial trial = new Trial(withOutage(SMALL + settings, 15, 55));
    for (Target target : List.of(Target.CORTEX_M0, Target.CORTEX_M4F, Target.AVR)) {
      int stack = trial.assertReplayedOn(target, folder);
      System.out.println(name + " on " + target + ": " + stack + " bytes of stack");
      assertThat(stack).isBetween(1, 600);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "budget.network=20 relay.mode=async relay.max-hops=3 relay.every=3",
        "relay.max-hops=unlimited relay.every=4 lms.report=combined radio.repeats=1",
        "relay.mode=async relay.max-age=2 radio.delivery=0.6 radio.payload-bytes=50",
        "relay.max-age=2 radio.mac=tdma radio.estimate-bits=16",
        "algorithm=cta lms.normalized=true lms.epsilon=0.5 radio.estimate-bits=32",
        "relay.mode=async model.dimension=16 radio.repeats=1",
        "algorithm=aggregate relay.hold=unlimited relay.every=2 lms.report=combined",
        "algorithm=aggregate relay.mode=async relay.every=2 radio.estimate-bits=32",
        "algorithm=aggregate relay.mode=async run.period=1s clock.offset=600ms",
        "relay.repair=true budget.network=20 relay.max-hops=3 radio.mac=tsch",
        "relay.repair=true budget.network=20 relay.max-hops=3 relay.mode=async relay.every=2",
        SUMS + "relay.repair=true radio.mac=tsch radio.retries=2 radio.repeats=1 relay.every=2",
        SUMS + "relay.repair=true radio.delivery=0.5 radio.estimate-bits=16 radio.mac=tdma",
        SUMS + "relay.repair=true model.dimension=16 radio.retries=1",
        SUMS + "relay.repair=true model.dimension=16 radio.repeats=1 radio.mac=tsch",
        "model.dimension=16 radio.repeats=1 radio.mac=csma",
        SUMS + "relay.repair=true radio.payload-bytes=60 run.period=1s radio.burst-length=8s",
        "algorithm=aggregate relay.repair=true relay.mode=async radio.estimate-bits=32",
        "algorithm=aggregate relay.repair=true relay.mode=async run.period=1s clock.offset=600ms",
      })
  @Slow
  void onTheHost(String settings) throws Exception {
    int seed = settings.length();
    String network = "network.generator=random network.size=10 run.iterations=300 network.seed=";
    new Trial(withOutage(network + seed + " " + settings, 30, 150))
        .assertReplayedOn(Target.HOST, folder);
  }
}
