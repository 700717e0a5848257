package io.hopsim.simulation.internal;

import io.hopsim.agent.Algorithm;
import io.hopsim.core.Nanos;
import io.hopsim.exchange.internal.Exchanges;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Rounds;
import io.hopsim.radio.Frame;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.RadioState;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import io.hopsim.simulation.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What fixed tables cost in one iteration, as the ledger will count it. */
public final class EnergyForecast {
  /** Backoffs differ from round to round, so their cost is a mean. */
  private static final int ROUNDS_UNDER_CONTENTION = 20;

  /**
   * One iteration to sleep, one to wake up in and the round itself. Longer rounds only add sleep.
   */
  private static final int SHORTEST_WITH_SLEEP = 3;

  private EnergyForecast() {}

  /** Returns what each frame that a node sends in a round costs it. */
  public static List<Double> frames(Workload workload, RadioModel radio, RelayMode mode, int node) {
    Algorithm algorithm = workload.algorithm();
    int dimension = workload.model().dimension();
    List<Double> costs = new ArrayList<>();
    for (int bytes : algorithm.openingMessageBytes(dimension)) {
      costs.add(radio.sendingCost(node, Frame.Kind.OTHER, RadioModel.payloadBytesFor(bytes)));
    }
    WireFormat wire = new WireFormat(algorithm.numberBits(), dimension);
    for (int bytes :
        Exchanges.of(workload.firmware(), mode)
            .messageBytes(node, wire, algorithm.messageBytes(dimension))) {
      costs.add(radio.sendingCost(node, Frame.Kind.ESTIMATE, RadioModel.payloadBytesFor(bytes)));
    }
    return costs;
  }

  /** Returns what a node spends on sending. */
  public static double sending(Workload workload, RadioModel radio, RelayMode mode, int node) {
    return frames(workload, radio, mode, node).stream().mapToDouble(cost -> cost).sum()
        / workload.firmware().rounds().every();
  }

  /**
   * Returns all that each node spends, read off the ledgers of a short run with no loss.
   *
   * @param fit makes the simulation of a workload
   */
  public static double[] everything(Workload workload, Function<Workload, Simulation> fit) {
    Firmware firmware = workload.firmware();
    int every = firmware.rounds().every();
    int shortened = Math.min(every, SHORTEST_WITH_SLEEP);
    Firmware brief = firmware.withRounds(new Rounds(shortened, firmware.rounds().report()));
    Simulation fitted =
        fit.apply(Workload.unbudgeted(workload.model(), workload.algorithm(), brief));
    Simulation run =
        new Simulation(
            fitted.workload(), fitted.radio().unfailing(), fitted.mac(), fitted.timing(), 0);
    int warmUp = run.timing().mode() == RelayMode.ASYNC ? shortened * firmware.depth() : 0;
    int rounds = run.mac().isDeterministic() ? 1 : ROUNDS_UNDER_CONTENTION;
    Tally after = run.lasting(warmUp + rounds * shortened).run(0, 1);
    Tally before = warmUp == 0 ? null : run.lasting(warmUp).run(0, 1);
    double asleep = (every - shortened) * Nanos.toSeconds(run.timing().period());
    double[] energies = new double[firmware.size()];
    for (int node = 0; node < energies.length; node++) {
      double sleep = asleep * run.radio().power(node, RadioState.SLEEP);
      energies[node] = (spent(before, after, node) / rounds + sleep) / every;
    }
    return energies;
  }

  private static double spent(@Nullable Tally before, Tally after, int node) {
    ToDoubleFunction<RadioState> earlier = in -> before == null ? 0 : before.meanEnergy(in, node);
    return Stream.of(RadioState.values())
        .mapToDouble(in -> after.meanEnergy(in, node) - earlier.applyAsDouble(in))
        .sum();
  }
}
