package io.hopsim.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.core.Nanos;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Position;
import io.hopsim.topology.Topology;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadioTest {
  private static final MacProtocol CSMA = MacProtocol.csma(4, 24);

  @Test
  void framesTakeAirTimeAndLeaveOneAtATime() {
    Bench bench = new Bench(Bench.model(Layouts.line(3), Channel.ideal(), 24), MacProtocol.ideal());
    bench.rounds(1, 1, 1, 1);
    assertThat(bench.times(RadioEvent.Kind.SENT)).containsExactly(41 * 32_000L, 82 * 32_000L);
    assertThat(bench.arrivals).containsExactly("from1>0", "from1>2", "from1>0", "from1>2");
    assertThat(bench.radio.ledger(1).consumed()).isEqualTo(2);
    assertThat(bench.radio.ledger(0).consumed()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"2, 5.13e-7", "-1, 0.00115", "-7, 0.175"})
  void bitErrorsFollowTheStandardsCurve(double sinrDb, double expected) {
    double sinr = Ieee802154.milliwatts(sinrDb);
    assertThat(Ieee802154.bitErrorRate(sinr)).isCloseTo(expected, withinPercentage(0.5));
    assertThat(-Math.expm1(Ieee802154.logSurvival(sinr, 4000)))
        .isCloseTo(expected, withinPercentage(0.5));
  }

  @Test
  void aFragmentedPayloadNeedsAllItsFramesAndIsChargedOnce() {
    Bench bench =
        new Bench(Bench.model(Layouts.line(2), Channel.lossy(0.8), 300), MacProtocol.ideal());
    bench.rounds(5000, 1, 0);
    assertThat(bench.times(RadioEvent.Kind.SEND)).hasSize(15_000);
    assertThat(bench.deliveryRatio()).isCloseTo(0.8, within(0.01));
    assertThat(bench.arrivals.size() / 5000.0).isCloseTo(0.8 * 0.8 * 0.8, within(0.02));
    assertThat(bench.radio.ledger(0).consumed()).isCloseTo(5000, within(1e-6));
  }

  @Test
  void neighboursCollideOnlyWhenTheyDrawTheSameBackoff() {
    Bench bench = new Bench(Bench.model(Layouts.line(2), Channel.ideal(), 24), CSMA);
    bench.rounds(8000, 1, 0, 1);
    assertThat(bench.deliveryRatio()).isCloseTo(7.0 / 8, within(0.015));
  }

  @Test
  void hiddenSendersCollideButNotInLockstep() {
    Bench bench = new Bench(Bench.model(Layouts.line(3), Channel.ideal(), 24), CSMA);
    bench.rounds(8000, 1, 0, 2);
    // Backoffs five or more units apart (12 of 64) miss each other; otherwise the first may
    // survive.
    assertThat(bench.deliveryRatio())
        .isBetween(12.0 / 64 + 0.95 * 26 / 64 - 0.01, 38.0 / 64 + 0.01);
  }

  @Test
  void aFullQueueDropsAndTheEndOfARoundWithdraws() {
    Bench bench = new Bench(Bench.model(Layouts.line(2), Channel.ideal(), 24), CSMA);
    bench.rounds(1, 0, 0, 0, 0, 0, 0, 0);
    bench.radio.withdraw(0);
    bench.advance(1);
    assertThat(bench.radio.counts()).isEqualTo(new Radio.Counts(6, 0, 2, 4));
  }

  @Property(tries = 25, seed = "1")
  void tdmaNeverCollidesAndSleepsBetweenSlots(@ForAll long seed) {
    RadioModel model =
        Bench.model(Layouts.random(25, seed, OptionalDouble.empty()), Channel.ideal(), 150);
    int[] two = IntStream.range(0, 25).map(node -> 2).toArray();
    Bench bench =
        new Bench(
            model,
            new TdmaSchedule(model.coverage(), 150, List.of(two))
                .repeatedEvery(Nanos.ofSeconds(10)));
    bench.rounds(1, 9, IntStream.range(0, 50).map(i -> i / 2).toArray());
    assertThat(bench.deliveryRatio()).isEqualTo(1);
    assertThat(bench.radio.ledger(0).seconds(RadioState.SLEEP)).isGreaterThan(8.5);
  }

  @Test
  void logDistanceLinksEndAtTheSensitivity() {
    List<Optional<Position>> positions =
        DoubleStream.of(0, 46, 93).mapToObj(x -> Optional.of(new Position(x, 0, 0))).toList();
    Topology layout = new Topology(List.of("a", "b", "c"), positions, List.of());
    // 55 + 24 log10(d) reaches 95 dB at 46.4 m.
    Topology links =
        new Coverage(layout, new LogDistanceChannel(0, 55, 2.4, 0, 0, 1), false, 0.9).topology();
    assertThat(links.successors(1)).containsExactly(0);
  }

  @Test
  void shadowingHasTheStatedSpread() {
    Topology layout = Layouts.grid(100);
    List<Channel.Signal> flat = new LogDistanceChannel(0, 55, 2.4, 0, 0, 1).signals(layout);
    List<Channel.Signal> shadowed = new LogDistanceChannel(0, 55, 2.4, 4, 1, 1).signals(layout);
    double[][] excess = new double[100][100];
    shadowed.forEach(s -> excess[s.from()][s.to()] += s.powerDbm());
    flat.forEach(s -> excess[s.from()][s.to()] -= s.powerDbm());
    assertThat(
            Math.sqrt(
                flat.stream()
                    .mapToDouble(s -> Math.pow(excess[s.from()][s.to()], 2))
                    .average()
                    .orElseThrow()))
        .isCloseTo(4, within(0.15));
    assertThat(
            Math.sqrt(
                flat.stream()
                    .mapToDouble(
                        s -> Math.pow(excess[s.from()][s.to()] - excess[s.to()][s.from()], 2))
                    .average()
                    .orElseThrow()))
        .isCloseTo(1, within(0.05));
  }
}
