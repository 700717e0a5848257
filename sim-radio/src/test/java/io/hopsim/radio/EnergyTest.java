package io.hopsim.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.core.Nanos;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Link;
import io.hopsim.topology.Position;
import io.hopsim.topology.Topology;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EnergyTest {
  private static final double LISTEN_WATTS = 3 * 0.0188;

  private static Bench cc2420(Topology topology, Battery battery) {
    return new Bench(
        Bench.model(topology, Channel.ideal(), 24, EnergyModel.cc2420(0), battery),
        MacProtocol.csma(8, 24));
  }

  @Test
  void modelsGiveTheirPublishedCosts() {
    for (double metres : new double[] {50, 100}) {
      Topology pair =
          new Topology(
              List.of("a", "b"),
              List.of(Optional.of(new Position(0, 0, 0)), Optional.of(new Position(metres, 0, 0))),
              List.of(new Link(0, 1)));
      assertThat(
              Bench.model(pair, Channel.ideal(), 24, EnergyModel.firstOrder(), null)
                  .broadcastCost(0))
          .isCloseTo(328 * (metres == 50 ? 75e-9 : 180e-9), withinPercentage(1e-9));
      assertThat(
              Bench.model(pair, Channel.ideal(), 24, EnergyModel.cc2420(-5), null).broadcastCost(0))
          .isCloseTo(3 * 0.0139 * 41 * 32e-6, withinPercentage(1e-9));
    }
  }

  @Test
  void aBatteryDrainsWithNoTraffic() {
    Bench bench = cc2420(Layouts.line(2), new Battery(1, 1, 0, 0.1));
    bench.advance(100);
    assertThat(Nanos.toSeconds(bench.radio.ledger(0).firstDeath().orElseThrow()))
        .isCloseTo(1 / LISTEN_WATTS, within(1e-8));
    assertThat(bench.radio.ledger(0).seconds(RadioState.OFF))
        .isCloseTo(100 - 1 / LISTEN_WATTS, within(1e-8));
  }

  @Test
  void aNodeThatFailsInMidFrameLosesItAndLeavesNoTimerBehind() {
    Bench bench = cc2420(Layouts.line(2), null);
    bench.rounds(1, 0, 0, 0);
    while (bench.times(RadioEvent.Kind.SEND).isEmpty()) {
      bench.advance(1e-4);
    }
    bench.radio.setFailed(0, true);
    bench.radio.setFailed(0, false);
    bench.rounds(1, 0, 0);
    bench.radio.setFailed(0, true);
    bench.radio.setFailed(0, false);
    bench.advance(1);
    assertThat(bench.arrivals).isEmpty();
    assertThat(bench.times(RadioEvent.Kind.SEND)).hasSize(1);
    bench.rounds(1, 1, 0, 1);
    assertThat(bench.arrivals).containsExactlyInAnyOrder("from0>1", "from1>0");
  }

  @Property(tries = 40, seed = "1")
  void energyAndTimeAreConservedThroughDeathAndRevival(@ForAll long seed) {
    Random random = new Random(seed);
    Battery battery = new Battery(0.004, 0.002, random.nextDouble(0.01, 0.08), 0.001);
    Topology topology = Layouts.random(6, seed, OptionalDouble.empty());
    Bench bench =
        seed % 2 == 0
            ? cc2420(topology, battery)
            : new Bench(
                Bench.model(topology, Channel.lossy(0.7), 200, EnergyModel.firstOrder(), battery),
                MacProtocol.ideal());
    bench.rounds(200, 0.01, 0, 1, 2, 3, 4, 5);
    for (int node = 0; node < 6; node++) {
      EnergyLedger ledger = bench.radio.ledger(node);
      assertThat(battery.initial() + ledger.harvested() - ledger.consumed() - ledger.spilled())
          .isCloseTo(ledger.remaining(), within(1e-12));
      assertThat(Arrays.stream(RadioState.values()).mapToDouble(ledger::seconds).sum())
          .isCloseTo(2, within(1e-12));
    }
  }

  @Test
  void aHarvestingNodeIsUpForTheShareOfTimeThatItsHarvestPaysFor() {
    Bench bench = cc2420(Layouts.line(1), new Battery(1, 0, LISTEN_WATTS / 4, 0.01));
    bench.advance(1000);
    assertThat(bench.radio.ledger(0).seconds(RadioState.LISTEN)).isCloseTo(250, within(0.5));
  }
}
