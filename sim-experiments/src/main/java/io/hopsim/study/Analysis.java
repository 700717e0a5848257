package io.hopsim.study;

import static io.hopsim.theory.Convergence.decibels;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.firmware.Weighting;
import io.hopsim.model.DataModel;
import io.hopsim.planner.Plan;
import io.hopsim.radio.RadioState;
import io.hopsim.results.Table;
import io.hopsim.scenario.Setup;
import io.hopsim.simulation.Change;
import io.hopsim.simulation.Tally;
import io.hopsim.theory.Convergence;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns one case's measurement and prediction into its summary and curves. */
final class Analysis {
  /** A run that ends this many times above both its start and its noise has diverged. */
  private static final double EXPLOSION = 1e4;

  private final Prepared prepared;
  private final Optional<Measurement> measured;
  private final Prediction theory;
  private final int iterations;
  private final DataModel model;
  private final boolean diverged;

  /** The network's energy per iteration by its tables; NaN if listening costs energy too. */
  private final double plannedTotal;

  Analysis(Prepared prepared, Optional<Measurement> measured, Prediction theory) {
    this.prepared = prepared;
    this.measured = measured;
    this.theory = theory;
    iterations = prepared.setup().iterations();
    model = prepared.setup().weighting().model();
    plannedTotal =
        prepared.setup().radio().chargesOnlyForSending()
            ? overNodes(this::plannedEnergy)
            : Double.NaN;
    boolean exploded = measured.isPresent() && !(steady() < EXPLOSION * Math.max(1, naturalMsd()));
    diverged = theory.diverges() || (exploded && Double.isNaN(theory.steady()));
  }

  /** Returns about the most error that the start, the noise and the changes can account for. */
  private double naturalMsd() {
    double msd =
        model.initialMsd()
            + model.profiles().stream()
                .mapToDouble(profile -> profile.noiseVariance() / profile.regressorPower())
                .max()
                .orElseThrow();
    double changed = 0;
    for (Change change : prepared.simulation().workload().changes()) {
      if (change instanceof Change.Parameter moved) {
        changed =
            Math.max(changed, moved.parameter().stream().mapToDouble(entry -> entry * entry).sum());
      } else if (change instanceof Change.Noise noise) {
        changed =
            Math.max(
                changed, noise.variance() / model.profiles().get(noise.node()).regressorPower());
      }
    }
    return msd + changed;
  }

  boolean isDiverged() {
    return diverged;
  }

  Table summary() {
    Setup setup = prepared.setup();
    OptionalInt converged = diverged ? OptionalInt.empty() : crossing(0);
    double count = converged.isPresent() ? converged.getAsInt() : Double.NaN;
    Table.Builder row =
        new Table.Builder(1)
            .number(
                "steady_msd_db",
                diverged ? Double.NaN : fromTrials(trials -> decibels(trials.steady.mean())))
            .number(
                "steady_msd_ci_db",
                diverged
                    ? Double.NaN
                    : fromTrials(
                        trials ->
                            Moments.relativeToDb(trials.steady.halfWidth() / trials.steady.mean())))
            .number("theory_msd_db", decibels(theory.steady()))
            .number("first_order_msd_db", decibels(theory.firstOrder()))
            .number("msd_bound_db", decibels(theory.bound()))
            .number("iterations_to_converge", count)
            .number(
                "iterations_to_converge_ci",
                converged.isEmpty() || setup.trials() < 2
                    ? Double.NaN
                    : fromTrials(
                        trials -> (crossing(1).orElse(iterations) - crossing(-1).orElse(1)) / 2.0))
            .number(
                "convergence_rate",
                converged.isEmpty()
                    ? Double.NaN
                    : Convergence.rate(model.initialMsd(), steady(), converged.getAsInt()))
            .number(
                "energy_to_converge",
                converged.isEmpty() ? Double.NaN : energyBy(converged.getAsInt()))
            .number("seconds_to_converge", count * prepared.period());
    addRadio(row);
    addPlan(row);
    return row.text("agent", setup.algorithm())
        .text("relay_mode", setup.mode().name().toLowerCase(Locale.ROOT))
        .number("nodes", prepared.topology().size())
        .number("iterations", iterations)
        .number("trials", fromTrials(trials -> setup.trials()))
        .text("energy_unit", setup.radio().energyUnit())
        .text("status", diverged ? "diverged" : "ok")
        .text("note", note())
        .build();
  }

  Table curves() {
    return new Table.Builder(measured.isEmpty() && theory.curve().length == 0 ? 0 : iterations)
        .numbers("iteration", row -> row + 1)
        .numbers("msd_db", row -> fromTrials(trials -> decibels(trials.msd(row + 1))))
        .numbers(
            "msd_ci_db",
            row -> fromTrials(trials -> Moments.relativeToDb(trials.relativeSpread(row + 1))))
        .numbers("theory_msd_db", row -> decibels(theory.at(row + 1)))
        .numbers("seconds", row -> (row + 1) * prepared.period())
        .numbers("energy", row -> energyBy(row + 1))
        .numbers(
            "nodes_up",
            row -> fromTrials(trials -> trials.sums.mean(Tally.Curve.NODES_UP, row + 1)))
        .build();
  }

  private void addRadio(Table.Builder row) {
    double deaths = fromTrials(trials -> trials.sums.sum(Tally.Total.DEATHS));
    double firstDeath = fromTrials(trials -> trials.sums.sum(Tally.Total.DEATH_SECONDS) / deaths);
    boolean batteries =
        IntStream.range(0, prepared.topology().size())
            .anyMatch(node -> prepared.setup().radio().battery(node).isPresent());
    row.number("broadcasts_per_iteration", overNodes(this::broadcasts))
        .number("energy_per_iteration", energyBy(iterations) / iterations)
        .number(
            "transmit_energy_per_iteration",
            overNodes(
                node ->
                    measured.isPresent()
                        ? measured.get().sums.meanEnergy(RadioState.TRANSMIT, node) / iterations
                        : plannedEnergy(node)))
        .number("iteration_seconds", prepared.period())
        .number(
            "delivery_ratio",
            fromTrials(
                trials ->
                    trials.perTrial(Tally.Total.RECEIVED) / trials.perTrial(Tally.Total.EXPECTED)))
        .number(
            "late_per_iteration",
            fromTrials(trials -> trials.perTrial(Tally.Total.LATE) / iterations))
        .number(
            "dropped_per_iteration",
            fromTrials(trials -> trials.perTrial(Tally.Total.DROPPED) / iterations))
        .number("first_death_seconds", firstDeath)
        .number(
            "first_death_seconds_ci",
            fromTrials(
                trials ->
                    Moments.halfWidthFactor(deaths)
                        * Moments.deviation(
                            firstDeath,
                            trials.sums.sum(Tally.Total.DEATH_SECONDS_SQUARED) / deaths,
                            deaths)))
        .number("death_share", batteries ? deaths / prepared.setup().trials() : Double.NaN);
  }

  private void addPlan(Table.Builder row) {
    Weighting weighting = prepared.setup().weighting();
    Optional<Plan> plan = prepared.plan();
    Optional<Firmware> judged =
        plan.map(Plan::firmware).or(() -> prepared.tables().map(FirmwareFile::firmware));
    row.number("alpha", weighting.alpha())
        .number(
            "plan_objective",
            judged
                .map(firmware -> firmware.objective(weighting::compositeVariance))
                .orElse(Double.NaN))
        .number("plan_bound", plan.map(Plan::bound).orElse(Double.NaN))
        .text(
            "plan_status",
            plan.map(made -> made.stop() == Plan.Stop.PROOF ? "optimal" : "feasible").orElse(""))
        .text("plan_stopped_by", plan.map(made -> PlanBook.describe(made.stop())).orElse(""));
  }

  /** Returns a node's broadcasts per iteration: as counted, or else as its table says. */
  double broadcasts(int node) {
    return measured
        .map(trials -> trials.sums.mean(Tally.Node.BROADCASTS, node) / iterations)
        .or(() -> prepared.tables().map(tables -> (double) tables.firmware().broadcasts(node)))
        .orElse(Double.NaN);
  }

  /** Returns a node's energy over the whole run. */
  double energy(int node) {
    return measured
        .map(
            trials ->
                Stream.of(RadioState.values())
                    .mapToDouble(state -> trials.sums.meanEnergy(state, node))
                    .sum())
        .orElseGet(
            () -> Double.isNaN(plannedTotal) ? Double.NaN : iterations * plannedEnergy(node));
  }

  private double plannedEnergy(int node) {
    return broadcasts(node) * prepared.setup().radio().broadcastCost(node);
  }

  /** Returns a figure that needs a simulation, or NaN if there was none. */
  double fromTrials(ToDoubleFunction<Measurement> figure) {
    return measured.isPresent() ? figure.applyAsDouble(measured.get()) : Double.NaN;
  }

  private double overNodes(IntToDoubleFunction figure) {
    return IntStream.range(0, prepared.topology().size()).mapToDouble(figure).sum();
  }

  private double energyBy(int iteration) {
    if (measured.isPresent()) {
      return measured.get().sums.mean(Tally.Curve.ENERGY, iteration);
    }
    return iteration * plannedTotal;
  }

  private double steady() {
    return measured.map(trials -> trials.steady.mean()).orElse(theory.steady());
  }

  /** Returns when the curve converges: its mean at side 0, or an edge of its band at 1 or -1. */
  private OptionalInt crossing(int side) {
    return Convergence.iterations(
        model.initialMsd(),
        steady(),
        iterations,
        iteration ->
            measured.isEmpty()
                ? theory.at(iteration)
                : measured.get().msd(iteration)
                    * (side == 0 ? 1 : 1 + side * measured.get().relativeSpread(iteration)));
  }

  private String note() {
    if (diverged) {
      return "diverges in the mean square; lower lms.step-size";
    }
    int start = iterations - prepared.simulation().timing().steadyIterations() + 1;
    boolean unsettled =
        theory.curve().length > 0
            ? theory.at(start) > 1.02 * theory.steady()
            : prepared.simulation().workload().changes().isEmpty()
                && crossing(0).orElse(0) > 0.6 * iterations;
    // A change takes about as long to settle as the start did, and twice that leaves little of it.
    int settling = 2 * crossing(0).orElse(0);
    String disturbed =
        prepared.simulation().workload().changes().stream()
            .filter(change -> change.iteration() > Math.max(1, start - settling))
            .map(
                change ->
                    "the change at iteration "
                        + change.iteration()
                        + " disturbs the last quarter, so the MSD is not a steady one; raise"
                        + " run.iterations")
            .findFirst()
            .orElse("");
    return Stream.of(
            theory.note(),
            disturbed,
            unsettled ? "not yet steady in the last quarter; raise run.iterations" : "")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("; "));
  }
}
