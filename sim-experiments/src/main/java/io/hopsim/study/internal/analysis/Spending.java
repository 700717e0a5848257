package io.hopsim.study.internal.analysis;

import static java.lang.Double.NaN;

import io.hopsim.radio.Overheads;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.RadioState;
import io.hopsim.results.internal.EnergyPart;
import io.hopsim.simulation.Tally;
import io.hopsim.simulation.internal.EnergyForecast;
import io.hopsim.study.internal.preparation.Forecasts;
import io.hopsim.study.internal.preparation.PreparedCase;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a case sends and spends, as counted or else by its tables. Rates cover the time alive. */
final class Spending {

  private final PreparedCase prepared;
  private final Measurement measured;

  /** What the tables cost the radios, if that is known beforehand. */
  private final Optional<EnergyForecast> planned;

  /** The same, or where that is unknown a forecast that is right about sending alone. */
  private final Optional<EnergyForecast> sending;

  private final double plannedTotal;

  Spending(PreparedCase prepared, Measurement measured) {
    this.prepared = prepared;
    this.measured = measured;
    planned = Forecasts.planned(prepared);
    sending = planned.or(() -> Forecasts.sending(prepared));
    Overheads overheads = prepared.radio().overheads();
    double besidesRadio = overheads.sample() + overheads.basePower() * prepared.period();
    plannedTotal =
        planned
            .map(bill -> Arrays.stream(bill.radio()).sum() + prepared.nodes() * besidesRadio)
            .orElse(NaN);
  }

  /** Returns a node's broadcasts per iteration. */
  double broadcasts(int node) {
    if (measured.exists()) {
      return rate(measured.sums.mean(Tally.Node.BROADCASTS, node), node);
    }
    return sending.map(bill -> bill.frames(node)).orElse(NaN);
  }

  /** Returns a node's energy over the whole run. */
  double energy(int node) {
    double radio = Stream.of(RadioState.values()).mapToDouble(state -> energy(node, state)).sum();
    return radio + baseEnergy(node) + sampleEnergy(node);
  }

  /** Returns the part of it that its radio uses in one state. */
  double energy(int node, RadioState state) {
    if (measured.exists()) {
      return measured.sums.meanEnergy(state, node);
    }
    Optional<EnergyForecast> bill = state == RadioState.TRANSMIT ? sending : planned;
    return prepared.iterations() * bill.map(known -> known.energy(node, state)).orElse(NaN);
  }

  private double baseEnergy(int node) {
    return measured.exists()
        ? measured.sums.mean(Tally.Extra.BASE_ENERGY, node)
        : seconds() * prepared.radio().overheads().basePower();
  }

  private double sampleEnergy(int node) {
    return measured.exists()
        ? measured.sums.mean(Tally.Extra.SAMPLE_ENERGY, node)
        : prepared.iterations() * prepared.radio().overheads().sample();
  }

  /** Returns what its battery loses by itself, which is no part of its energy. */
  private double leaked(int node) {
    RadioModel radio = prepared.radio();
    return measured.exists()
        ? measured.sums.mean(Tally.Extra.LEAKED, node)
        : seconds() * radio.battery(node).map(radio.overheads()::leak).orElse(0.0);
  }

  private double seconds() {
    return prepared.iterations() * prepared.period();
  }

  /** Returns the network's energy per iteration by its tables; NaN if that is unknown. */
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

  /** Returns what a node loses to one part in an iteration. */
  double rate(EnergyPart part, int node) {
    return switch (part) {
      case TRANSMIT -> rate(energy(node, RadioState.TRANSMIT), node);
      case RECEIVE -> rate(energy(node, RadioState.RECEIVE), node);
      case LISTEN -> rate(energy(node, RadioState.LISTEN), node);
      case IDLE -> rate(energy(node, RadioState.IDLE), node);
      case SLEEP -> rate(energy(node, RadioState.SLEEP), node);
      case BASE -> rate(baseEnergy(node), node);
      case SAMPLE -> rate(sampleEnergy(node), node);
      // A battery leaks whether or not its node is up.
      case LEAKED -> leaked(node) / prepared.iterations();
    };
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

  /** Spreads a total over the iterations for which a node is up. */
  double rate(double total, int node) {
    return total == 0 ? 0 : total / Math.max(1, life(node));
  }
}
