package io.hopsim.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.core.Nanos;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames to anyone, deadlines, failures and flat batteries, all at random moments. */
class MayhemTest {
  private static final int NODES = 5;
  private static final int SEEDS = 40;
  private static final int STEPS = 600;

  @ParameterizedTest
  @ValueSource(strings = {"ideal", "csma", "aloha", "tdma", "tsch"})
  void noFrameArrivesTwiceNoDeadNodeSendsAndAllEnergyIsBooked(String name) {
    for (int seed = 0; seed < SEEDS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      RadioModel model = model(random);
      Bench bench = new Bench(model, mac(name, model));
      double longestStep = name.equals("tsch") ? 30e-3 : 2e-3;
      for (int step = 0; step < STEPS; step++) {
        act(bench, random, "frame" + step);
        bench.advance(random.nextDouble(longestStep));
      }
      assertThat(bench.arrivals).doesNotHaveDuplicates();
      assertOnlyLivingNodesSend(bench);
      for (int node = 0; node < NODES; node++) {
        EnergyLedger ledger = bench.radio.ledger(node);
        double left =
            model.battery(node).orElseThrow().initial()
                + ledger.harvested()
                - ledger.spilled()
                - ledger.leaked()
                - ledger.consumed();
        assertThat(ledger.remaining()).isCloseTo(left, within(1e-12));
      }
    }
  }

  private static void act(Bench bench, SplittableRandom random, String payload) {
    int node = random.nextInt(NODES);
    int destination = random.nextInt(4) == 0 ? Frame.EVERYONE : random.nextInt(NODES);
    switch (random.nextInt(10)) {
      case 0 -> bench.radio.withdraw(node);
      case 1 -> bench.radio.setFailed(node, random.nextInt(4) == 0);
      default ->
          bench.radio.send(
              node,
              new Frame<>(
                  Frame.Kind.ESTIMATE, destination, bench.radio.model.payloadBytes(), payload));
    }
  }

  private static void assertOnlyLivingNodesSend(Bench bench) {
    BitSet up = new BitSet();
    for (RadioEvent<String> event : bench.events) {
      switch (event.kind()) {
        case UP -> up.set(event.node());
        case DOWN -> up.clear(event.node());
        case SEND -> assertThat(up.get(event.node())).isTrue();
        default -> {}
      }
    }
  }

  /** Some links go one way only, and batteries hold a few frames, which are paid for in lumps. */
  private static RadioModel model(SplittableRandom random) {
    List<Link> links = new ArrayList<>();
    for (int from = 0; from < NODES; from++) {
      for (int to = 0; to < NODES; to++) {
        if (from != to && random.nextInt(4) > 0) {
          links.add(new Link(from, to, OptionalDouble.of(random.nextDouble(0.5, 1))));
        }
      }
    }
    Topology topology = Layouts.line(NODES).withLinks(links);
    double capacity = random.nextDouble(5e-5, 1e-3);
    Battery battery = new Battery(capacity, capacity, random.nextDouble(1e-2), capacity / 2);
    return Bench.model(
            topology,
            Channel.lossy(1),
            random.nextBoolean() ? 24 : 150,
            EnergyModel.firstOrder(),
            battery)
        .withAttempts(Attempts.uniform(NODES, random.nextInt(4), random.nextInt(3)))
        .withOverheads(new Overheads(1e-4, 0, 1));
  }

  private static MacProtocol mac(String name, RadioModel model) {
    List<Traffic.Flow> flows = new ArrayList<>();
    for (int node = 0; node < NODES; node++) {
      List<Integer> listeners = IntStream.of(model.topology().successors(node)).boxed().toList();
      flows.add(new Traffic.Flow(node, 1, Traffic.ANYONE, listeners, false));
    }
    Traffic traffic = new Traffic(List.of(flows), false);
    return switch (name) {
      case "ideal" -> MacProtocol.ideal();
      case "csma" -> MacProtocol.csma(3, model.payloadBytes());
      case "tdma" -> {
        TdmaSchedule slots = new TdmaSchedule(model, Repertoire.of(traffic));
        yield slots.repeatedEvery(slots.length());
      }
      case "tsch" -> {
        TschOptions options =
            new TschOptions(List.of(11, 12), OptionalLong.of(Nanos.ofSeconds(1)), false, 1e-3);
        TschSchedule cells = new TschSchedule(model, Repertoire.of(traffic), options);
        yield cells.repeatedEvery(cells.shortestPeriod(0, 1), 1);
      }
      default -> port -> port::transmit;
    };
  }
}
