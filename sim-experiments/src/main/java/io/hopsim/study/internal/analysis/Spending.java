package io.hopsim.study.internal.analysis;

import io.hopsim.planner.internal.search.DesignSpace;
import io.hopsim.radio.RadioState;
import io.hopsim.scenario.internal.CaseSpec;
import io.hopsim.scenario.internal.plan.Planning;
import io.hopsim.simulation.Tally;
import io.hopsim.simulation.internal.EnergyForecast;
import io.hopsim.study.internal.preparation.PreparedCase;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a case sends and spends, as counted or else by its tables. Rates cover the time alive. */
final class Spending {
  private final PreparedCase prepared;
  private final Measurement measured;

  /** Each node's energy per iteration by its tables; NaN if that leaves out costly listening. */
  private final double[] planned;

  private final double plannedTotal;

  Spending(PreparedCase prepared, Measurement measured) {
    this.prepared = prepared;
    this.measured = measured;
    CaseSpec setup = prepared.setup();
    if (prepared.tables().isPresent()
        && setup.planning().filter(Planning::countsRadio).isPresent()) {
      planned = setup.energies(prepared.tables().get().firmware(), DesignSpace.Counts.RADIO);
    } else {
      boolean sendingIsAll = setup.radio().chargesOnlyForSending();
      planned = new double[prepared.nodes()];
      Arrays.setAll(planned, node -> sendingIsAll ? plannedSending(node) : Double.NaN);
    }
    plannedTotal = Arrays.stream(planned).sum();
  }

  /** Returns a node's broadcasts per iteration. */
  double broadcasts(int node) {
    if (measured.exists()) {
      return rate(measured.sums.mean(Tally.Node.BROADCASTS, node), node);
    }
    if (prepared.tables().isEmpty()) {
      return Double.NaN;
    }
    double frames =
        EnergyForecast.frames(prepared.workload(), prepared.radio(), prepared.setup().mode(), node)
            .size();
    return frames / prepared.every();
  }

  /** Returns a node's energy over the whole run. */
  double energy(int node) {
    if (!measured.exists()) {
      return prepared.iterations() * planned[node];
    }
    return Stream.of(RadioState.values())
        .mapToDouble(state -> measured.sums.meanEnergy(state, node))
        .sum();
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
    if (!measured.exists()) {
      return overNodes(this::plannedSending);
    }
    return overNodes(node -> rate(measured.sums.meanEnergy(RadioState.TRANSMIT, node), node));
  }

  /** Returns the network's energy up to the end of an iteration. */
  double energyBy(int iteration) {
    return measured.exists()
        ? measured.sums.mean(Tally.Curve.ENERGY, iteration)
        : iteration * plannedTotal;
  }

  /** Returns the iterations for which the average node is up. */
  double meanLife() {
    return isAlwaysUp() ? prepared.iterations() : overNodes(this::life) / prepared.nodes();
  }

  double overNodes(IntToDoubleFunction figure) {
    return IntStream.range(0, prepared.nodes()).mapToDouble(figure).sum();
  }

  private boolean isAlwaysUp() {
    return overNodes(node -> prepared.iterations() - life(node)) == 0;
  }

  private double life(int node) {
    double secondsOff = measured.exists() ? measured.sums.meanSeconds(RadioState.OFF, node) : 0;
    return prepared.iterations() - secondsOff / prepared.period();
  }

  private double rate(double total, int node) {
    return total == 0 ? 0 : total / Math.max(1, life(node));
  }

  private double plannedSending(int node) {
    return prepared.tables().isEmpty()
        ? Double.NaN
        : EnergyForecast.sending(
            prepared.workload(), prepared.radio(), prepared.setup().mode(), node);
  }
}
