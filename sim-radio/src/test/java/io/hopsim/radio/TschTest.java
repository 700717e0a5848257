package io.hopsim.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.core.Nanos;
import io.hopsim.core.RandomStreams;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/** TSCH against the standard's timing, other simulators and arithmetic. */
class TschTest {
  static final TschOptions NO_UPKEEP = options(OptionalLong.empty(), true, 0);
  private static final long SECOND = Nanos.ofSeconds(1);
  private static final OptionalLong USUAL_BEACONS = OptionalLong.of(16 * SECOND);
  private static final Traffic SILENCE = new Traffic(List.of(), true);

  private static TschOptions options(OptionalLong beacons, boolean keepAlives, double ppm) {
    return new TschOptions(TschOptions.STANDARD_CHANNELS, beacons, keepAlives, ppm * 1e-6);
  }

  private static Bench bench(RadioModel model, Traffic traffic, TschOptions options, long period) {
    return new Bench(
        model, new TschSchedule(model, Repertoire.of(traffic), options).repeatedEvery(period, 1));
  }

  private static RadioModel star(int leaves, double delivery, int retries) {
    return Bench.model(Bench.star(leaves, true), Channel.lossy(delivery), 24)
        .withAttempts(Attempts.uniform(leaves + 1, retries, 0));
  }

  /** Returns the microseconds spent sending, receiving and listening. */
  private static List<Long> radioTime(Bench bench, int node) {
    return Stream.of(RadioState.TRANSMIT, RadioState.RECEIVE, RadioState.LISTEN)
        .map(state -> bench.radio.ledger(node).nanos(state) / 1000)
        .toList();
  }

  /** A frame of 24 bytes takes 1312 us. */
  @Test
  void eachKindOfSlotFollowsTheTimingTable() {
    Bench empty = bench(star(1, 1, 0), Bench.toHub(1), NO_UPKEEP, SECOND);
    empty.advance(0.5);
    assertThat(radioTime(empty, 0)).containsExactly(0L, 0L, 2200L);
    assertThat(empty.radio.ledger(1).seconds(RadioState.SLEEP)).isEqualTo(0.5);

    Bench acknowledged = bench(star(1, 1, 0), Bench.toHub(1), NO_UPKEEP, SECOND);
    acknowledged.send(1, 0);
    acknowledged.advance(0.5);
    assertThat(acknowledged.times(RadioEvent.Kind.SEND)).containsExactly(2_120_000L, 4_432_000L);
    assertThat(radioTime(acknowledged, 0)).containsExactly(800L, 1312L, 1100L);
    assertThat(radioTime(acknowledged, 1)).containsExactly(1312L, 800L, 200L);

    Bench lost = bench(star(1, 1e-12, 0), Bench.toHub(1), NO_UPKEEP, SECOND);
    lost.send(1, 0);
    lost.advance(0.5);
    assertThat(radioTime(lost, 0)).containsExactly(0L, 0L, 2200L);
    assertThat(radioTime(lost, 1)).containsExactly(1312L, 0L, 400L);

    Bench broadcast = bench(star(1, 1, 0), Bench.toHub(1), NO_UPKEEP, SECOND);
    broadcast.rounds(1, 0.5, 1);
    assertThat(radioTime(broadcast, 0)).containsExactly(0L, 1312L, 1100L);
    assertThat(radioTime(broadcast, 1)).containsExactly(1312L, 0L, 0L);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/tsch-star.csv", numLinesToSkip = 1)
  void aStarMatchesOtherSimulators(
      String peer,
      int retries,
      double delivery,
      double attempts,
      double receptions,
      double idleListens) {
    RadioModel model = star(4, 0.8, retries);
    Bench bench = bench(model, Bench.toHub(4), NO_UPKEEP, SECOND);
    int rounds = 160_000 / (1 + retries); // Idle listens are rare without retries, and so noisy.
    for (int round = 0; round < rounds; round++) {
      IntStream.rangeClosed(1, 4).forEach(leaf -> bench.send(leaf, 0));
      bench.advance(1);
      bench.events.clear();
      bench.arrivals.clear();
    }
    EnergyLedger root = bench.radio.ledger(0);
    double heard = (double) root.nanos(RadioState.RECEIVE) / model.airtime() / rounds;
    double idle = root.seconds(RadioState.LISTEN) / rounds / 2200e-6 - heard / 2;
    double sent = IntStream.rangeClosed(1, 4).mapToLong(bench.radio::broadcasts).sum();
    assertThat(bench.deliveryRatio()).isCloseTo(delivery, withinPercentage(1));
    assertThat(sent / 4 / rounds).isCloseTo(attempts, withinPercentage(1));
    assertThat(heard).isCloseTo(receptions, withinPercentage(1));
    // Without retries the peers' idle listens differ by 2.6%, around the 0.8 of arithmetic.
    assertThat(idle).isCloseTo(retries == 0 ? 0.8 : idleListens, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 100, 101})
  void aCellVisitsEveryChannelWhateverTheLengthOfARound(int slots) {
    Bench bench = bench(star(1, 1, 0), Bench.toHub(1), NO_UPKEEP, slots * TschSchedule.SLOT);
    bench.rounds(16, slots / 100.0, 1);
    List<RadioEvent<String>> sent = bench.events(RadioEvent.Kind.SEND, RadioEvent.Type.DATA);
    assertThat(sent.stream().map(event -> event.header().channel()))
        .containsExactlyInAnyOrderElementsOf(TschOptions.STANDARD_CHANNELS);
    if (slots == 101) {
      assertThat(sent)
          .allMatch(
              event ->
                  event.header().channel()
                      == TschOptions.STANDARD_CHANNELS.get(
                          (int) (event.time() / TschSchedule.SLOT % 16)));
    }
  }

  /** Any collision would lose a frame or an acknowledgement, since no link loses any. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 16})
  void cellsNeverCollideAndMoreChannelsShortenThem(int channels) {
    long[] lengths = new long[2];
    for (int seed = 0; seed < 10; seed++) {
      Topology topology = Layouts.random(40, seed, OptionalDouble.empty());
      RadioModel model =
          Bench.model(topology, Channel.ideal(), 24).withAttempts(Attempts.uniform(40, 1, 0));
      List<Traffic.Flow> flows = new ArrayList<>();
      for (int node = 0; node < 40; node++) {
        List<Integer> all = IntStream.of(topology.successors(node)).boxed().toList();
        int to = node % 4 == 0 ? Frame.EVERYONE : all.get(seed % all.size());
        flows.add(new Traffic.Flow(node, 1, to, to == Frame.EVERYONE ? all : List.of(to), true));
      }
      Traffic traffic = new Traffic(List.of(flows), true);
      TschOptions options =
          new TschOptions(
              TschOptions.STANDARD_CHANNELS.subList(0, channels), OptionalLong.empty(), true, 0);
      Bench bench = bench(model, traffic, options, SECOND);
      flows.forEach(flow -> bench.send(flow.sender(), flow.addressee()));
      bench.advance(1);
      assertThat(bench.deliveryRatio()).isOne();
      assertThat(bench.events(RadioEvent.Kind.SEND, RadioEvent.Type.DATA)).hasSize(40);
      assertThat(bench.events(RadioEvent.Kind.RECEIVE, RadioEvent.Type.ACK)).hasSize(30);
      lengths[0] += new TschSchedule(model, Repertoire.of(traffic), options).shortestPeriod(0, 1);
      lengths[1] += new TschSchedule(model, Repertoire.of(traffic), NO_UPKEEP).shortestPeriod(0, 1);
    }
    assertThat(lengths[0])
        .isGreaterThanOrEqualTo(lengths[1] + (channels == 1 ? 10 * TschSchedule.SLOT : 0));
  }

  @Test
  void beaconsAloneKeepPerfectLinksInStep() {
    Bench bench = bench(star(4, 1, 0), SILENCE, options(USUAL_BEACONS, true, 30), SECOND);
    bench.advance(1601);
    assertThat(bench.events(RadioEvent.Kind.SEND, RadioEvent.Type.BEACON)).hasSize(5 * 100);
    assertThat(bench.events(RadioEvent.Kind.SEND, RadioEvent.Type.KEEP_ALIVE)).isEmpty();
    assertThat(bench.times(RadioEvent.Kind.SCAN)).isEmpty();
  }

  @Test
  void keepAlivesMakeUpForLostBeacons() {
    RadioModel model = star(20, 0.8, 0);
    Bench kept = bench(model, SILENCE, options(USUAL_BEACONS, true, 30), SECOND);
    Bench left = bench(model, SILENCE, options(USUAL_BEACONS, false, 30), SECOND);
    kept.advance(16_001);
    left.advance(16_001);
    // Nine chances in all leave a miss of 0.2^9, the first power below one in a million.
    assertThat(kept.events(RadioEvent.Kind.SEND, RadioEvent.Type.KEEP_ALIVE)).hasSize(8 * 1000);
    assertThat(kept.times(RadioEvent.Kind.SCAN)).isEmpty();
    assertThat(left.times(RadioEvent.Kind.SCAN)).hasSizeGreaterThan(20);
  }

  @Test
  void aNodeFallsOutOfStepWhenItsClockIsHalfAWaitOff() {
    Bench bench = bench(star(1, 1, 0), SILENCE, options(OptionalLong.empty(), false, 30), SECOND);
    bench.advance(10_000);
    double[] ppm =
        IntStream.of(0, 1)
            .mapToDouble(node -> 60 * new RandomStreams(1).stream(0, node, "crystal").nextDouble())
            .toArray();
    double seconds = 1100 / Math.abs(ppm[0] - ppm[1]);
    assertThat(bench.times(RadioEvent.Kind.SCAN)).hasSize(1);
    assertThat(bench.times(RadioEvent.Kind.SCAN).get(0) / 1e9).isCloseTo(seconds, within(1e-6));
    assertThat(bench.radio.ledger(1).seconds(RadioState.LISTEN))
        .isCloseTo(10_000 - seconds, within(1e-6));
  }

  /** It hears one beacon in 16, so on average it waits for half of 16 periods. */
  @Test
  void aNodeThatReturnsListensUntilABeaconComesOnItsChannel() {
    Bench bench = bench(star(1, 1, 0), Bench.toHub(1), options(USUAL_BEACONS, true, 0), SECOND);
    SplittableRandom random = new SplittableRandom(1);
    int returns = 400;
    for (int i = 0; i < returns; i++) {
      bench.radio.setFailed(1, true);
      bench.advance(1 + 256 * random.nextDouble());
      bench.radio.setFailed(1, false);
      bench.advance(257);
    }
    assertThat(bench.times(RadioEvent.Kind.JOIN)).hasSize(returns);
    double scanning = bench.radio.scanningNanos(1) / 1e9;
    assertThat(scanning / returns).isCloseTo(128, withinPercentage(10));
    assertThat(bench.radio.ledger(1).seconds(RadioState.LISTEN))
        .isCloseTo(scanning, withinPercentage(0.1));
  }

  @Test
  void followersOfADeadSourceKeepStepByEachOthersBeacons() {
    RadioModel model = Bench.model(Bench.star(8, false), Channel.lossy(0.8), 24);
    Bench bench = bench(model, SILENCE, options(USUAL_BEACONS, true, 30), SECOND);
    bench.advance(100);
    bench.radio.setFailed(0, true);
    bench.advance(3000);
    assertThat(bench.times(RadioEvent.Kind.SCAN)).isEmpty();
  }

  @Test
  void keepAlivesPromiseNothingOnLinksThatFailInBursts() {
    Reception bursty = new Reception(-100, -95, SECOND);
    RadioModel model =
        new RadioModel(
            new Coverage(Bench.star(4, true), Channel.lossy(0.8), true, 0, bursty),
            24,
            EnergyModel.unitCost(),
            Collections.nCopies(5, RadioModel.Hardware.PLAIN));
    MacProtocol mac =
        new TschSchedule(model, Repertoire.of(SILENCE), options(USUAL_BEACONS, true, 30))
            .repeatedEvery(SECOND, 1);
    Bench bench = new Bench(model, mac);
    bench.advance(16_001);
    assertThat(bench.times(RadioEvent.Kind.SCAN)).isNotEmpty();
    assertThat(mac.keepsStep()).isFalse();
  }

  /** Node 1 sends to node 2 over a sure link, so node 0 has one chance to overhear it. */
  @Test
  void aNodeThatOverhearsIsBilledForItsOwnLink() {
    Topology line =
        Layouts.line(3)
            .withLinks(
                List.of(new Link(1, 0, OptionalDouble.of(0.5)), new Link(1, 2), new Link(2, 1)));
    RadioModel model =
        Bench.model(line, Channel.lossy(1), 24).withAttempts(Attempts.uniform(3, 3, 0));
    Traffic.Flow flow = new Traffic.Flow(1, 1, 2, List.of(0, 2), true);
    Traffic traffic = new Traffic(List.of(List.of(flow)), false);
    RadioBill bill =
        new RadioBill(
            model,
            new TschSchedule(model, Repertoire.of(traffic), NO_UPKEEP).repeatedEvery(SECOND, 1),
            SECOND);
    bill.add(flow, Frame.Kind.ESTIMATE, 24, 1);
    assertThat(bill.seconds(0, RadioState.RECEIVE)).isCloseTo(0.5 * 1312e-6, within(1e-12));
    assertThat(new TimeSources(model, traffic).missedInRound(0)).isEqualTo(0.5);
  }

  @Test
  void aRoundLeavesRoomForTheBeacons() {
    TschSchedule cells =
        new TschSchedule(
            star(4, 1, 3), Repertoire.of(Bench.toHub(4)), options(USUAL_BEACONS, true, 0));
    assertThat(cells.shortestPeriod(0, 1)).isEqualTo((16 + 5) * TschSchedule.SLOT);
    assertThat(cells.shortestPeriod(0, 2)).isEqualTo(16 * TschSchedule.SLOT);
    assertThat(cells.shortestPeriod(SECOND + 1, 1)).isEqualTo(101 * TschSchedule.SLOT);
  }
}
