package io.hopsim.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.core.Nanos;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bill, which is arithmetic, against the ledgers of a long run. */
class RadioBillTest {
  private static final int NODES = 8;
  private static final int ROUNDS = 3000;

  /** Every third channel is dead. */
  private record Patchy(double good) implements Fading {
    @Override
    public double delivery(int channel, long nanos) {
      return channel % 3 == 0 ? 0 : good;
    }

    @Override
    public double[] meansInTurn() {
      return TschOptions.STANDARD_CHANNELS.stream()
          .mapToDouble(each -> delivery(each, 0))
          .toArray();
    }

    @Override
    public boolean changesWithTime() {
      return false;
    }
  }

  private static final Channel PATCHY =
      new Channel() {
        @Override
        public List<Signal> signals(Topology topology) {
          return Channel.lossy(0.9 * 11 / 16).signals(topology);
        }

        @Override
        public Optional<Fading> fading(Signal signal) {
          return Optional.of(new Patchy(0.9));
        }
      };

  @ParameterizedTest
  @CsvSource({
    "ideal, 24, false",
    "ideal, 150, false",
    "tdma, 24, false",
    "tdma, 150, false",
    "tsch, 24, false",
    "tsch, 150, false",
    "tsch, 24, true"
  })
  void eachNodeSpendsItsBillInEachState(String name, int bytes, boolean byChannel) {
    Topology topology = Layouts.random(NODES, bytes, OptionalDouble.empty());
    List<Traffic.Flow> flows = new ArrayList<>();
    for (int node = 0; node < NODES; node++) {
      List<Integer> all = IntStream.of(topology.successors(node)).boxed().toList();
      int to = node % 2 == 0 ? Frame.EVERYONE : all.get(0);
      flows.add(
          new Traffic.Flow(node, 1, to, to >= 0 && name.equals("tsch") ? List.of(to) : all, false));
    }
    for (EnergyModel energy : List.of(EnergyModel.cc2420(0), EnergyModel.firstOrder())) {
      RadioModel model =
          Bench.model(topology, byChannel ? PATCHY : Channel.lossy(0.7), bytes, energy, null)
              .withAttempts(Attempts.uniform(NODES, 2, 1));
      check(model, mac(name, model, new Traffic(List.of(flows), false)), flows);
    }
  }

  private static MacProtocol mac(String name, RadioModel model, Traffic traffic) {
    long period = Nanos.ofSeconds(10);
    TschOptions options =
        new TschOptions(
            TschOptions.STANDARD_CHANNELS, OptionalLong.of(Nanos.ofSeconds(40)), true, 30e-6);
    return switch (name) {
      case "tdma" ->
          new TdmaSchedule(model, Repertoire.of(traffic)).withGuard(700_000).repeatedEvery(period);
      case "tsch" ->
          new TschSchedule(model, Repertoire.of(traffic), options).repeatedEvery(period, 1);
      default -> MacProtocol.ideal();
    };
  }

  private static void check(RadioModel model, MacProtocol mac, List<Traffic.Flow> flows) {
    RadioBill bill = new RadioBill(model, mac, Nanos.ofSeconds(10));
    for (Traffic.Flow flow : flows) {
      bill.add(flow, Frame.Kind.ESTIMATE, model.payloadBytes(), 1);
      bill.addAwake(
          flow.sender(), RadioState.LISTEN, mac.schedulesSleep() ? 0 : Nanos.ofSeconds(10));
    }
    Bench bench = new Bench(model, mac);
    for (int round = 0; round < ROUNDS; round++) {
      flows.forEach(flow -> bench.send(flow.sender(), flow.addressee()));
      bench.advance(10);
      bench.events.clear();
      bench.arrivals.clear();
    }
    for (int node = 0; node < NODES; node++) {
      EnergyLedger ledger = bench.radio.ledger(node);
      double total = 0;
      for (RadioState state : RadioState.values()) {
        total += bill.energy(node, state);
        // A TDMA bystander that locks onto an acknowledgement is billed as if it only listened.
        if (mac instanceof TschProtocol || state == RadioState.TRANSMIT) {
          assertThat(ledger.consumed(state) / ROUNDS)
              .as("%s at %d", state, node)
              .isCloseTo(bill.energy(node, state), withinPercentage(3));
        }
      }
      assertThat(ledger.consumed() / ROUNDS).isCloseTo(total, withinPercentage(2));
      assertThat((double) bench.radio.broadcasts(node) / ROUNDS)
          .isCloseTo(bill.frames(node), withinPercentage(3));
    }
  }
}
