package io.hopsim.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.core.InputException;
import io.hopsim.core.Nanos;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Retries and repeats, on every MAC. */
class AcknowledgementTest {
  private static final int LEAVES = 4;
  private static final int ROUNDS = 4000;

  private static MacProtocol mac(String name, RadioModel model, Traffic traffic) {
    long period = Nanos.ofSeconds(1);
    return switch (name) {
      case "ideal" -> MacProtocol.ideal();
      case "csma" -> MacProtocol.csma(32, model.payloadBytes());
      case "tdma" -> new TdmaSchedule(model, Repertoire.of(traffic)).repeatedEvery(period);
      case "tsch" ->
          new TschSchedule(model, Repertoire.of(traffic), TschTest.NO_UPKEEP)
              .repeatedEvery(period, 1);
      default -> port -> port::transmit;
    };
  }

  /** Returns a MAC that does nothing but hand its controls to the test. */
  private static MacProtocol byHand(List<Mac.Port> ports) {
    return port -> {
      ports.add(port);
      return () -> {};
    };
  }

  /** A payload of 150 bytes has two fragments, which are each sent until they are acknowledged. */
  @ParameterizedTest
  @CsvSource({
    "ideal, 1, 24",
    "csma, 3, 24",
    "tdma, 2, 24",
    "tsch, 3, 24",
    "aloha, 2, 24",
    "ideal, 2, 150",
    "csma, 1, 150",
    "tdma, 1, 150",
    "tsch, 2, 150"
  })
  void retriesFollowTheClosedForms(String name, int retries, int bytes) {
    double p = 0.7;
    double q = 0.6;
    Topology pair =
        Layouts.line(2)
            .withLinks(
                List.of(
                    new Link(1, 0, OptionalDouble.of(p)), new Link(0, 1, OptionalDouble.of(q))));
    RadioModel model =
        Bench.model(pair, Channel.lossy(1), bytes).withAttempts(Attempts.uniform(2, retries, 0));
    Bench bench = new Bench(model, mac(name, model, Bench.toHub(1)));
    int frames = 10 * ROUNDS;
    for (int round = 0; round < frames; round++) {
      bench.send(1, 0);
      bench.advance(1);
      bench.events.clear();
    }
    double delivery = 1 - Math.pow(1 - p, retries + 1);
    double attempts = (1 - Math.pow(1 - p * q, retries + 1)) / (p * q);
    assertThat(bench.deliveryRatio()).isCloseTo(delivery, withinPercentage(1));
    assertThat((double) bench.arrivals.size() / frames)
        .isCloseTo(Math.pow(delivery, model.frames()), withinPercentage(1));
    assertThat((double) bench.radio.broadcasts(1) / frames)
        .isCloseTo(attempts, withinPercentage(1));
    assertThat(bench.radio.broadcasts(0)).isZero();
    assertThat(model.addressedDeliveries().delivery(1, 0))
        .isCloseTo(Math.pow(delivery, model.frames()), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ideal", "csma", "tdma", "tsch", "aloha"})
  void aRepeatedBroadcastArrivesOnceAndPaysForEachCopy(String name) {
    Topology star = Bench.star(LEAVES, true);
    RadioModel model =
        Bench.model(star, Channel.lossy(0.5), 24).withAttempts(Attempts.uniform(LEAVES + 1, 0, 2));
    int[] hubOnly = {1, 0, 0, 0, 0};
    Bench bench =
        new Bench(
            model,
            mac(name, model, Traffic.ofBroadcasts(star, List.of(hubOnly), Optional.empty())));
    bench.rounds(ROUNDS, 1, 0);
    assertThat((double) bench.arrivals.size() / ROUNDS / LEAVES)
        .isCloseTo(0.875, withinPercentage(1));
    assertThat(bench.deliveryRatio()).isEqualTo((double) bench.arrivals.size() / ROUNDS / LEAVES);
    assertThat(bench.radio.ledger(0).consumed())
        .isEqualTo(ROUNDS * model.broadcastCost(0))
        .isEqualTo(3.0 * ROUNDS);
  }

  /** The price stands for 41 bytes on the air, and an acknowledgement has 11. */
  @Test
  void theIdealMacAnswersFramesThatArriveTogetherOneByOne() {
    RadioModel model =
        Bench.model(Bench.star(LEAVES, true), Channel.ideal(), 24)
            .withAttempts(Attempts.uniform(LEAVES + 1, 3, 0));
    Bench bench = new Bench(model, MacProtocol.ideal());
    IntStream.rangeClosed(1, LEAVES).forEach(leaf -> bench.send(leaf, 0));
    bench.advance(1);
    assertThat(bench.events(RadioEvent.Kind.SEND, RadioEvent.Type.DATA)).hasSize(LEAVES);
    assertThat(
            bench.events(RadioEvent.Kind.SEND, RadioEvent.Type.ACK).stream()
                .map(event -> event.time() / 1000))
        .containsExactly(1504L, 1856L, 2208L, 2560L);
    assertThat(bench.radio.ledger(0).consumed()).isCloseTo(LEAVES * 11.0 / 41, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ideal", "csma", "tdma", "tsch"})
  void aFrameForADeadNodeUsesAllItsAttemptsAndBlocksNothing(String name) {
    RadioModel model =
        Bench.model(Bench.star(1, true), Channel.ideal(), 24)
            .withAttempts(Attempts.uniform(2, 3, 0));
    Bench bench = new Bench(model, mac(name, model, Bench.toHub(1)));
    bench.radio.setFailed(0, true);
    bench.send(1, 0);
    bench.advance(1);
    bench.send(1, 0);
    bench.advance(1);
    assertThat(
            bench.events(RadioEvent.Kind.SEND, RadioEvent.Type.DATA).stream()
                .map(event -> event.header().attempt()))
        .containsExactly(0, 1, 2, 3, 0, 1, 2, 3);
  }

  @Test
  void aLateAcknowledgementIsNotTakenForTheNextFrames() {
    RadioModel model =
        Bench.model(Bench.star(9, true), Channel.ideal(), 24)
            .withAttempts(Attempts.uniform(10, 3, 0));
    Bench bench = new Bench(model, MacProtocol.ideal());
    IntStream.rangeClosed(1, 9).forEach(leaf -> bench.send(leaf, 0));
    // The hub's answer to leaf 6 ends at 3616 us, just after that leaf's next frame, to a stranger.
    bench.advance(2e-3);
    bench.radio.withdraw(6);
    bench.send(6, 1);
    bench.advance(1);
    assertThat(bench.radio.broadcasts(6)).isEqualTo(1 + 4);
  }

  @Test
  void aUsersSlotThatComesDuringTheWaitPassesUnused() {
    RadioModel model =
        Bench.model(Bench.star(1, true), Channel.ideal(), 24)
            .withAttempts(Attempts.uniform(2, 3, 0));
    List<Mac.Port> ports = new ArrayList<>();
    Bench bench = new Bench(model, byHand(ports));
    bench.radio.setFailed(0, true);
    bench.send(1, 0);
    for (int slot = 0; slot < 10; slot++) {
      ports.get(1).transmit();
      bench.advance(1.5e-3);
    }
    assertThat(bench.times(RadioEvent.Kind.SEND))
        .containsExactly(0L, 3_000_000L, 6_000_000L, 9_000_000L);
  }

  @Test
  void theFirstCopyOnTheAirIsNoRepeatThoughTheMacGaveUpAnother() {
    RadioModel model =
        Bench.model(Bench.star(1, true), Channel.ideal(), 24)
            .withAttempts(Attempts.uniform(2, 0, 2));
    List<Mac.Port> ports = new ArrayList<>();
    Bench bench = new Bench(model, byHand(ports));
    bench.radio.broadcast(1, "once");
    ports.get(1).drop();
    ports.get(1).transmit();
    assertThat(bench.events(RadioEvent.Kind.SEND, RadioEvent.Type.DATA).get(0).header().attempt())
        .isZero();
  }

  @Test
  void aFrameForNoNodeIsRefused() {
    RadioModel model =
        Bench.model(Bench.star(1, true), Channel.ideal(), 24)
            .withAttempts(Attempts.uniform(2, 1, 0));
    assertThatThrownBy(() -> new Bench(model, MacProtocol.ideal()).send(1, 2))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("from 0 to 1");
  }

  /**
   * The rows come from benchmarks/peers/ns3_star.cc on ns-3.37. It forgets the harm done by an
   * interferer that ends before the wanted frame does, so it delivers more where hidden leaves
   * overlap by three or more.
   */
  @ParameterizedTest
  @CsvFileSource(resources = "/ns3-star.csv", numLinesToSkip = 1)
  void acknowledgedCsmaDeliversWhatNs3Does(
      int leaves,
      int retries,
      double jitterMillis,
      boolean hidden,
      double delivery,
      double attempts) {
    RadioModel model =
        Bench.model(Bench.star(leaves, hidden), Channel.ideal(), 24)
            .withAttempts(Attempts.uniform(leaves + 1, retries, 0));
    Bench bench = new Bench(model, MacProtocol.csma(32, 24));
    SplittableRandom jitter = new SplittableRandom(1);
    int frames = 10_000;
    for (int round = 0; round < frames / leaves; round++) {
      for (int leaf = 1; leaf <= leaves; leaf++) {
        bench.radio.holdFor(leaf, (long) (jitter.nextDouble() * jitterMillis * 1e6));
        bench.send(leaf, 0);
      }
      bench.advance(1);
      bench.events.clear();
    }
    double sent = IntStream.rangeClosed(1, leaves).mapToLong(bench.radio::broadcasts).sum();
    if (hidden) {
      assertThat(bench.deliveryRatio()).isBetween(delivery - 0.09, delivery + 0.02);
    } else {
      assertThat(bench.deliveryRatio()).isCloseTo(delivery, within(0.02));
      assertThat(sent / frames).isCloseTo(attempts, withinPercentage(2));
    }
  }
}
