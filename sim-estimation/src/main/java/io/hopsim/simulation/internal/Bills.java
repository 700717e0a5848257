package io.hopsim.simulation.internal;

import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Message;
import io.hopsim.agent.internal.WireFormat;
import io.hopsim.core.Nanos;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Rounds;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.RadioState;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import io.hopsim.simulation.Workload;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What fixed tables cost in one iteration, as the ledger will count it. */
public final class Bills {
  private static final int ROUNDS_UNDER_CONTENTION = 20;

  private Bills() {}

  /** Returns what a node spends on sending. */
  public static double sending(Workload workload, RadioModel radio, int node) {
    return frames(workload, radio, node).stream()
            .mapToDouble(size -> size.broadcastCost(node))
            .sum()
        / workload.firmware().rounds().every();
  }

  /** Returns the radio for the size of each payload that a node sends in a round. */
  private static List<RadioModel> frames(Workload workload, RadioModel radio, int node) {
    Firmware firmware = workload.firmware();
    if (firmware.aggregation().isEmpty()
        || !(workload.algorithm() instanceof Diffusion diffusion)) {
      return Collections.nCopies(firmware.broadcasts(node), radio);
    }
    Aggregation trees = firmware.aggregation().get();
    WireFormat wire = new WireFormat(diffusion, workload.model().dimension());
    IntStream sums =
        IntStream.of(
                wire.bytes(
                    true,
                    trees.mode() == RelayMode.SYNC ? 0 : trees.duty(node).children().size() + 1))
            .limit(trees.sums(node));
    IntStream total = IntStream.of(wire.bytes(false, 0)).limit(trees.duty(node).repeats() ? 1 : 0);
    return IntStream.concat(sums, total)
        .mapToObj(bytes -> radio.resized(RadioModel.payloadBytesFor(Message.bytes(bytes))))
        .toList();
  }

  /**
   * Returns all that each node spends, read off the ledgers of a short run with no loss. Longer
   * rounds only add sleep, so rounds of three iterations stand in for them.
   *
   * @param fit makes the simulation of a workload
   */
  public static double[] everything(Workload workload, Function<Workload, Simulation> fit) {
    Firmware firmware = workload.firmware();
    int every = firmware.rounds().every();
    int shortened = Math.min(every, 3);
    Simulation fitted =
        fit.apply(
            Workloads.unbudgeted(
                workload.model(),
                workload.algorithm(),
                firmware.withRounds(new Rounds(shortened, firmware.rounds().report()))));
    Simulation run =
        new Simulation(
            fitted.workload(), fitted.radio().unfailing(), fitted.mac(), fitted.timing(), 0);
    int warmUp = shortened * (run.timing().mode() == RelayMode.ASYNC ? firmware.depth() : 0);
    int rounds = run.mac().isDeterministic() ? 1 : ROUNDS_UNDER_CONTENTION;
    Tally after = run.lasting(warmUp + rounds * shortened).run(0, 1);
    Optional<Tally> before =
        Optional.of(warmUp)
            .filter(any -> any > 0)
            .map(iterations -> run.lasting(iterations).run(0, 1));
    return IntStream.range(0, firmware.size())
        .mapToDouble(
            node -> {
              double round =
                  Stream.of(RadioState.values())
                          .mapToDouble(
                              state ->
                                  after.meanEnergy(state, node)
                                      - before
                                          .map(tally -> tally.meanEnergy(state, node))
                                          .orElse(0.0))
                          .sum()
                      / rounds;
              return (round
                      + (every - shortened)
                          * Nanos.toSeconds(run.timing().period())
                          * run.radio().power(node, RadioState.SLEEP))
                  / every;
            })
        .toArray();
  }
}
