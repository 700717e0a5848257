package io.hopsim.study.internal.analysis;

import io.hopsim.planner.internal.search.DesignSpace;
import io.hopsim.radio.RadioState;
import io.hopsim.scenario.internal.plan.Planning;
import io.hopsim.simulation.Tally;
import io.hopsim.simulation.Workload;
import io.hopsim.simulation.internal.EnergyForecast;
import io.hopsim.study.internal.preparation.PreparedCase;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a case sends and spends: as counted, or else as its tables say. Rates cover the time alive.
 */
final class Spending {
  private final PreparedCase prepared;
  private final Optional<Tally> sums;

  /** All that each node's radio spends in an iteration, if the planner counted that. */
  private final Optional<double[]> planned;

  /** The network's energy per iteration by its tables; NaN if listening costs energy too. */
  private final double plannedTotal;

  Spending(PreparedCase prepared, Optional<Measurement> measured) {
    this.prepared = prepared;
    sums = measured.map(trials -> trials.sums);
    planned =
        prepared
            .tables()
            .filter(any -> prepared.setup().planning().filter(Planning::countsRadio).isPresent())
            .map(tables -> prepared.setup().energies(tables.firmware(), DesignSpace.Counts.RADIO));
    plannedTotal =
        planned
            .map(bills -> Arrays.stream(bills).sum())
            .orElseGet(
                () ->
                    prepared.setup().radio().chargesOnlyForSending()
                        ? overNodes(this::plannedEnergy)
                        : Double.NaN);
  }

  /** Returns a node's broadcasts per iteration. */
  double broadcasts(int node) {
    if (sums.isPresent()) {
      return rate(sums.get().mean(Tally.Node.BROADCASTS, node), node);
    }
    if (prepared.tables().isEmpty()) {
      return Double.NaN;
    }
    Workload workload = prepared.simulation().workload();
    return (double)
            EnergyForecast.frames(workload, prepared.setup().radio(), prepared.setup().mode(), node)
                .size()
        / workload.firmware().rounds().every();
  }

  /** Returns a node's energy over the whole run. */
  double energy(int node) {
    return sums.map(
            tally ->
                Stream.of(RadioState.values())
                    .mapToDouble(state -> tally.meanEnergy(state, node))
                    .sum())
        .orElseGet(
            () ->
                Double.isNaN(plannedTotal)
                    ? Double.NaN
                    : prepared.iterations()
                        * planned.map(bills -> bills[node]).orElseGet(() -> plannedEnergy(node)));
  }

  double planned() {
    return plannedTotal;
  }

  double energyRate(int node) {
    return rate(energy(node), node);
  }

  double energyRate() {
    return isAlwaysUp()
        ? energyBy(prepared.iterations()) / prepared.iterations()
        : overNodes(this::energyRate);
  }

  double transmitRate() {
    return overNodes(
        node ->
            sums.isPresent()
                ? rate(sums.get().meanEnergy(RadioState.TRANSMIT, node), node)
                : plannedEnergy(node));
  }

  /** Returns the network's energy up to the end of an iteration. */
  double energyBy(int iteration) {
    return sums.isPresent()
        ? sums.get().mean(Tally.Curve.ENERGY, iteration)
        : iteration * plannedTotal;
  }

  /** Returns the iterations for which the average node is up. */
  double meanLife() {
    return isAlwaysUp()
        ? prepared.iterations()
        : overNodes(this::life) / prepared.topology().size();
  }

  double overNodes(IntToDoubleFunction figure) {
    return IntStream.range(0, prepared.topology().size()).mapToDouble(figure).sum();
  }

  private boolean isAlwaysUp() {
    return overNodes(node -> prepared.iterations() - life(node)) == 0;
  }

  private double life(int node) {
    return prepared.iterations()
        - sums.map(tally -> tally.meanSeconds(RadioState.OFF, node)).orElse(0.0)
            / prepared.period();
  }

  private double rate(double total, int node) {
    return total == 0 ? 0 : total / Math.max(1, life(node));
  }

  private double plannedEnergy(int node) {
    return prepared.tables().isEmpty()
        ? Double.NaN
        : EnergyForecast.sending(
            prepared.simulation().workload(),
            prepared.setup().radio(),
            prepared.setup().mode(),
            node);
  }
}
