package io.hopsim.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.topology.Layouts;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The projection of a battery, against the ledger of a node that only listens. */
class BatteryLifeTest {
  private static final double LISTENING = 3e-3;

  private static RadioModel node(Battery battery, Overheads overheads) {
    return Bench.model(
            Layouts.line(1), Channel.ideal(), 24, EnergyModel.currents(3, 1, 1, 0, 0), battery)
        .withOverheads(overheads);
  }

  @Test
  void agreesWithTheLedgerUnderAnyHarvest() {
    SplittableRandom random = new SplittableRandom(1);
    int immortal = 0;
    for (int trial = 0; trial < 300; trial++) {
      long[] lengths =
          random.longs(1 + random.nextInt(6), 1_000_000_000L, 50_000_000_000L).toArray();
      double[] powers = random.doubles(lengths.length, 0, 0.007).toArray();
      double capacity = 0.05 + 3 * random.nextDouble();
      Battery battery =
          new Battery(
              capacity, capacity * random.nextDouble(), 1e-3 * random.nextDouble(), capacity);
      Overheads overheads =
          new Overheads(1e-3 * random.nextDouble(), 0, 5000 * random.nextDouble());
      RadioModel model = node(battery, overheads).withHarvest(new HarvestSeries(lengths, powers));
      double projected = BatteryLife.seconds(model, 0, LISTENING + overheads.basePower());
      Bench bench = new Bench(model, MacProtocol.ideal());
      bench.advance(Double.isInfinite(projected) ? 1e4 : projected + 1);
      OptionalLong death = bench.radio.ledger(0).firstDeath();
      if (Double.isInfinite(projected)) {
        assertThat(death).isEmpty();
        immortal++;
      } else {
        assertThat(death.orElseThrow() / 1e9).isCloseTo(projected, withinPercentage(1e-4));
      }
    }
    assertThat(immortal).isBetween(30, 270);
  }

  @Test
  void aBatteryLeaksItsShareInAYearEvenWhileItsNodeIsDown() {
    Bench bench =
        new Bench(
            node(new Battery(100, 100, 0, 10), new Overheads(1, 0, 0.4)), MacProtocol.ideal());
    bench.radio.setFailed(0, true);
    EnergyLedger ledger = bench.radio.ledger(0);
    bench.advance(365.25 * 86_400);
    assertThat(ledger.remaining()).isCloseTo(60, within(1e-9));
    bench.advance(3 * 365.25 * 86_400);
    assertThat(ledger.leaked()).isCloseTo(100, within(1e-9));
    assertThat(ledger.consumed()).isZero();
  }

  @Test
  void basePowerAndSamplesDrainTheBatteryBesideTheRadio() {
    Bench bench =
        new Bench(node(new Battery(1, 1, 0, 1), new Overheads(0.002, 0.1, 0)), MacProtocol.ideal());
    bench.advance(100);
    assertThat(IntStream.range(0, 6).mapToObj(any -> bench.radio.payForSample(0)))
        .containsExactly(true, true, true, true, true, false);
    EnergyLedger ledger = bench.radio.ledger(0);
    assertThat(ledger.baseEnergy()).isCloseTo(0.2, within(1e-12));
    assertThat(ledger.sampleEnergy()).isCloseTo(0.5, within(1e-12));
    assertThat(ledger.consumed()).isCloseTo(1, within(1e-12));
    assertThat(bench.radio.isUp(0)).isFalse();
  }
}
