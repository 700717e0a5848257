package io.hopsim.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However trials are batched, and whoever shares their samples, each gives what it gives alone. */
class LanesTest {
  private static Simulation simulation(String... settings) {
    return RoundsTest.small("random20", "run.iterations=40", "model.random-walk=1e-5")
        .withAll(List.of(String.join(";", settings).split(";")))
        .cases()
        .get(0)
        .setup()
        .orElseThrow()
        .simulation(Optional.empty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "atc",
        "cta",
        "catc;budget.node=8",
        "partial-atc",
        "event-atc",
        "event-atc;weights.rule=adaptive-balancing;radio.estimate-bits=16",
        "random-atc",
        "random-atc;weights.rule=adaptive-relative-variance",
        "cta-game",
        "adaptive-matc;budget.node=3 broadcasts",
        "adaptive-matc;budget.node=2 broadcasts;relay.mode=async;weights.rule=uniform",
        "adaptive-matc;at.5.budget.node=2 broadcasts"
      })
  void lanesGiveWhatOneLaneGives(String algorithm) {
    for (String radio :
        List.of(
            "radio.mac=ideal",
            "radio.mac=tdma;energy.cost=cc2420",
            "energy.cost=first-order;at.9.node.fail=14, 3;at.20.node.return=14",
            "relay.every=3;energy.cost=cc2420",
            "relay.every=2;radio.mac=tdma;at.9.node.fail=7;at.21.node.return=7")) {
      for (String channel :
          List.of("radio.channel=ideal", "radio.channel=lossy;radio.delivery=0.7")) {
        Simulation simulation = simulation("algorithm=" + algorithm, radio, channel);
        assertThat(simulation.batches()).isTrue();
        assertThat(
                Arrays.mismatch(
                    simulation.run(3, 7, 4).toBytes(), simulation.run(3, 7, 1).toBytes()))
            .as(radio + " " + channel)
            .isEqualTo(-1);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"radio.channel=ideal", "radio.channel=lossy;radio.delivery=0.6"})
  void partsThatShareBatchesGetTheTalliesThatTheyGetAlone(String channel) {
    List<Simulation> cases =
        List.of(
            simulation("algorithm=catc;run.period=3ms;run.iterations=9", channel),
            simulation("algorithm=aggregate;run.iterations=20"));
    List<List<Tally>> together = Simulation.runTogether(cases, 5, List.of(300, 260));
    for (int i = 0; i < cases.size(); i++) {
      assertThat(together.get(0).get(i).toBytes()).isEqualTo(cases.get(i).run(5, 300).toBytes());
      assertThat(together.get(1).get(i).toBytes()).isEqualTo(cases.get(i).run(305, 260).toBytes());
    }
  }

  @Test
  void casesThatShareTheirSamplesGiveWhatTheyGiveAlone() {
    List<Simulation> cases =
        List.of(
            simulation("algorithm=atc"),
            simulation("algorithm=aggregate;run.iterations=13;model.noise-variance=1"),
            simulation("algorithm=random-atc;radio.channel=lossy;radio.delivery=0.5"));
    List<Tally> together = Simulation.runTogether(cases, 5, 300);
    for (int i = 0; i < cases.size(); i++) {
      assertThat(Arrays.mismatch(together.get(i).toBytes(), cases.get(i).run(5, 300).toBytes()))
          .isEqualTo(-1);
    }
  }
}
