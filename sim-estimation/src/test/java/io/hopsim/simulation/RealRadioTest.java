package io.hopsim.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.core.Nanos;
import io.hopsim.firmware.RelayMode;
import io.hopsim.radio.Battery;
import io.hopsim.radio.Channel;
import io.hopsim.testing.Network;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class RealRadioTest {
  private final Network tree = Network.reference("tree8");

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/ns3-csma.csv", numLinesToSkip = 1)
  void csmaDeliversAsNs3Does(
      String name, int jitterMillis, double delivery, double accessFailures) {
    Network network =
        name.startsWith("clique")
            ? Network.random(new Random(1), Integer.parseInt(name.substring(6)), 1)
            : Network.reference(name);
    Rig rig = new Rig(network, network.flooding(1));
    rig.mac = "csma";
    rig.period = Nanos.ofSeconds(1);
    rig.jitter = Nanos.ofSeconds(jitterMillis / 1000.0);
    rig.iterations = 60_000 / network.size();
    Tally tally = rig.run(1);
    assertThat(tally.sum(Tally.Total.RECEIVED) / tally.sum(Tally.Total.EXPECTED))
        .isCloseTo(delivery, within(0.02));
    assertThat(tally.sum(Tally.Total.DROPPED) / 60_000).isCloseTo(accessFailures, within(0.01));
  }

  @Test
  void jitterThatReordersARelaysQueueLosesNothing() {
    // Node 7 hears node 1 one frame later whenever node 3 relays node 2 first.
    Rig rig = new Rig(tree, tree.firmware("1@1 2@2 1@3 2@3 1@6"));
    List<Double> unjittered = rig.curve(1);
    rig.jitter = 10 * Nanos.MICROSECOND;
    assertThat(rig.curve(1)).isEqualTo(unjittered);
  }

  @Property(tries = 30, seed = "1")
  void tdmaGivesTheIdealCurveAndNoDeliveryTheNonCooperativeOne(
      @ForAll long seed, @ForAll RelayMode mode, @ForAll boolean adaptive) {
    Network network = Network.random(new Random(seed), 9, 0.25);
    Rig rig =
        adaptive ? new Rig(network, null).adaptive(2, 3) : new Rig(network, network.flooding(4));
    rig.mode = mode;
    List<Double> ideal = rig.curve(3);
    assertThat(rig.run(1).sum(Tally.Total.LATE)).isZero();
    rig.mac = "tdma";
    assertThat(rig.curve(3)).isEqualTo(ideal);
    rig.channel = Channel.lossy(0);
    assertThat(rig.curve(3))
        .usingElementComparator((a, b) -> Math.abs(a / b - 1) < 1e-10 ? 0 : 1)
        .isEqualTo(new Rig(network, network.flooding(0)).curve(3));
  }

  @Test
  void estimatesThatMissTheDeadlineAreCountedAndLeftOut() {
    Rig rig = new Rig(tree, tree.firmware("7@7 7@6 7@3"));
    rig.period = 2 * 41 * 32_000 + 1;
    // Node 3 starts its relay just before the deadline, so its five neighbours get it late.
    assertThat(rig.run(1).sum(Tally.Total.LATE)).isEqualTo(5 * 99);
    assertThat(rig.curve(2))
        .usingElementComparator((a, b) -> Math.abs(a / b - 1) < 1e-10 ? 0 : 1)
        .isEqualTo(new Rig(tree, tree.firmware("7@7 7@6")).curve(2));
  }

  @Test
  void theMaximumAgeDecidesHowLongAnEstimateIsUsed() {
    Rig rig = new Rig(tree, tree.firmware("7@7 7@6 7@3"));
    rig.mode = RelayMode.ASYNC;
    rig.maxAge = OptionalInt.of(1);
    Rig shorter = new Rig(tree, tree.firmware("7@7 7@6"));
    shorter.mode = RelayMode.ASYNC;
    assertThat(rig.curve(2))
        .usingElementComparator((a, b) -> Math.abs(a / b - 1) < 1e-10 ? 0 : 1)
        .isEqualTo(shorter.curve(2));
  }

  @Test
  void relaysOnTheirOwnClocksStillBeatOneHop() {
    Rig rig = new Rig(tree, tree.flooding(2));
    rig.mode = RelayMode.ASYNC;
    rig.iterations = 400;
    rig.period = Nanos.ofSeconds(1);
    rig.offset = rig.period;
    rig.drift = 0.05;
    rig.maxAge = OptionalInt.of(3);
    assertThat(rig.steadyDb(40)).isLessThan(tree.steadyDb(tree.flooding(1), RelayMode.SYNC));
    Tally tally = rig.run(1);
    assertThat(IntStream.range(0, 2).mapToDouble(node -> tally.mean(Tally.Node.BROADCASTS, node)))
        .doesNotHaveDuplicates();
  }

  @Test
  void aHarvestingNodeSettlesOnSpendingWhatItGathers() {
    Rig rig = new Rig(Network.reference("random20"), null).adaptive(2, Double.POSITIVE_INFINITY);
    rig.iterations = 2000;
    rig.period = Nanos.ofSeconds(1);
    rig.battery = new Battery(100, 30, 1.5, 1);
    rig.horizon = OptionalInt.of(20);
    Tally tally = rig.run(1);
    assertThat(tally.sum(Tally.Total.DEATHS)).isZero();
    assertThat(tally.mean(Tally.Node.BROADCASTS, 13) / 2000).isCloseTo(1.5, within(0.02));
  }

  @Test
  void tracingSeesTheSameTrialThatIsMeasured() {
    Rig rig = new Rig(tree, tree.flooding(2));
    rig.mac = "csma";
    rig.battery = new Battery(150, 150, 0, 1);
    Tally tally = rig.run(1);
    assertThat(rig.sent())
        .hasSize(
            (int)
                IntStream.range(0, 8)
                    .mapToDouble(node -> tally.mean(Tally.Node.BROADCASTS, node))
                    .sum());
    assertThat(tally.mean(Tally.Node.BROADCASTS, 2)).isEqualTo(150);
    assertThat(rig.run(1).toBytes()).isEqualTo(tally.toBytes());
  }
}
