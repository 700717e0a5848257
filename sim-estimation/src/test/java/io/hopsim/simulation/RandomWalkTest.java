package io.hopsim.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.firmware.RelayMode;
import io.hopsim.testing.Network;
import io.hopsim.theory.Convergence;
import io.hopsim.theory.MsdTheory;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomWalkTest {
  private static Network drifting(Network network, double variance) {
    return new Network(
        network.topology(),
        network.model().withRandomWalk(variance),
        network.energy(),
        network.expected());
  }

  @ParameterizedTest
  @CsvSource({"tree8, -27.8174", "random20, -44.41"})
  void theTheoryOfTrackingMatchesTheReference(String name, double expected) {
    Network network = drifting(Network.reference(name), 1e-6);
    assertThat(network.steadyDb(network.flooding(1), RelayMode.SYNC))
        .isCloseTo(expected, within(0.001));
  }

  @ParameterizedTest
  @CsvSource({"SYNC, false", "ASYNC, false", "ASYNC, true"})
  void simulationFollowsTheTheoryWhereLagDominates(RelayMode mode, boolean combineFirst) {
    Network network = drifting(Network.random(new Random(4), 7, 0.35), 1e-3);
    Rig rig = new Rig(network, network.flooding(4));
    rig.mode = mode;
    rig.combineFirst = combineFirst;
    rig.iterations = 200;
    MsdTheory theory =
        new MsdTheory(network.model(), rig.firmware, mode, MsdTheory.Order.EXACT, combineFirst);
    assertThat(rig.steadyDb(4000))
        .isCloseTo(
            Convergence.decibels(MsdTheory.network(theory.steadyState().orElseThrow())),
            within(0.08));
    Supplier<double[]> predicted = theory.learningCurve();
    rig.iterations = 40;
    for (double msd : rig.curve(8000)) {
      assertThat(msd).isCloseTo(MsdTheory.network(predicted.get()), withinPercentage(4));
    }
  }

  @Test
  void eachTrialHasItsOwnWalkAtAnyBatchWidth() {
    Network network = drifting(Network.reference("tree8"), 1e-4);
    Simulation simulation = new Rig(network, network.flooding(2)).build();
    assertThat(simulation.run(0, 7, 1).toBytes()).isEqualTo(simulation.run(0, 7, 4).toBytes());
  }
}
