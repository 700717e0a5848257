package io.hopsim.study.internal.analysis;

import static io.hopsim.theory.Convergence.decibels;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.firmware.Weighting;
import io.hopsim.kalman.internal.KalmanLimit;
import io.hopsim.model.NodeProfile;
import io.hopsim.planner.Plan;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.results.internal.Moments;
import io.hopsim.scenario.internal.CaseSpec;
import io.hopsim.scenario.internal.plan.Planning;
import io.hopsim.scenario.internal.run.Comparison;
import io.hopsim.settings.internal.text.Spelling;
import io.hopsim.simulation.Change;
import io.hopsim.simulation.Tally;
import io.hopsim.simulation.Workload;
import io.hopsim.study.internal.preparation.Calibration;
import io.hopsim.study.internal.preparation.CaseTheory;
import io.hopsim.study.internal.preparation.Divergence;
import io.hopsim.study.internal.preparation.Lifespan;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.theory.Convergence;
import io.hopsim.theory.MsdTheory;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns one case's trials and theory into its tables. */
public final class Analysis {
  final PreparedCase prepared;
  final Prediction theory;
  final Spending spending;
  private final Optional<Measurement> measured;
  private final LearningCurve curve;
  private final LearningCurve.Phase opening;
  private final int iterations;
  private final boolean diverged;

  private Analysis(PreparedCase prepared, Prediction theory, Optional<Measurement> measured) {
    this.prepared = prepared;
    this.measured = measured;
    this.theory = theory;
    spending = new Spending(prepared, measured);
    curve = new LearningCurve(prepared, measured, theory);
    opening = curve.phaseFrom(1);
    iterations = prepared.iterations();
    diverged =
        theory.diverges()
            || (measured.isPresent()
                && Double.isNaN(theory.steady())
                && Divergence.isExplosion(prepared.simulation(), curve.steady(curve.whole())));
  }

  /** Returns a case's own tables, from its tallies in order. Without any, the theory fills them. */
  public static Map<Sheet, Table> of(
      PreparedCase prepared, Prediction theory, Optional<Stream<Tally>> tallies) {
    Analysis analysis =
        new Analysis(prepared, theory, tallies.map(all -> new Measurement(prepared, all)));
    return Map.of(
        Sheet.SUMMARY,
        analysis.summary(),
        Sheet.CURVES,
        analysis.curves(),
        Sheet.NODES,
        NetworkTables.nodes(analysis),
        Sheet.LINKS,
        NetworkTables.links(prepared),
        Sheet.TIMELINE,
        tallies.isPresent() ? NetworkTables.timeline(prepared) : Table.EMPTY,
        Sheet.ROUTES,
        RouteTable.of(prepared),
        Sheet.CHANGES,
        analysis.changes(),
        Sheet.INPUTS,
        new Table.Builder(prepared.setup().provenance().size())
            .texts("understood", prepared.setup().provenance()::get)
            .build());
  }

  boolean hasSteadyMsd() {
    return !diverged && !curve.endsDead();
  }

  /** Returns a figure that needs a simulation, or NaN if there was none. */
  double fromTrials(ToDoubleFunction<Measurement> figure) {
    return measured.isPresent() ? figure.applyAsDouble(measured.get()) : Double.NaN;
  }

  private Table summary() {
    CaseSpec setup = prepared.setup();
    boolean hasSteady = hasSteadyMsd();
    Table.Builder row =
        new Table.Builder(1)
            .number(
                "steady_msd_db",
                hasSteady ? fromTrials(trials -> decibels(trials.steady.mean())) : Double.NaN)
            .number(
                "steady_msd_ci_db",
                hasSteady
                    ? fromTrials(
                        trials ->
                            Moments.relativeToDb(trials.steady.halfWidth() / trials.steady.mean()))
                    : Double.NaN)
            .number("theory_msd_db", decibels(theory.steady()))
            .number("first_order_msd_db", decibels(theory.firstOrder()))
            .number("msd_bound_db", decibels(theory.bound()));
    addConvergence(row);
    addRadio(row);
    addPlan(row);
    row.text("agent", setup.algorithm())
        .text("relay_mode", Spelling.of(setup.mode()))
        .number("nodes", prepared.topology().size())
        .number("iterations", iterations)
        .number("trials", fromTrials(trials -> setup.run().trials()))
        .text("energy_unit", setup.radio().energyUnit())
        .text("status", diverged ? "diverged" : "ok")
        .text("note", note());
    addTerms(row);
    row.text("settled", !hasSteady ? "" : isSettled() && disturbance().isEmpty() ? "yes" : "no");
    // These are filled in once all cases are known, and keep their released places.
    for (String column :
        List.of(
            "iterations_to_level",
            "iterations_to_level_ci",
            "seconds_to_level",
            "energy_to_level")) {
      row.number(column, Double.NaN);
    }
    addTarget(row);
    addEnding(row);
    return row.number("limit_msd_db", limitDb()).build();
  }

  private Ending ending() {
    return Ending.of(prepared, !Double.isNaN(firstDeath()));
  }

  private void addEnding(Table.Builder row) {
    row.text("ended_by", ending().key)
        .text("run_until", prepared.setup().run().length().until().map(Spelling::of).orElse(""))
        .text(
            "harvest_suffices",
            measured.isEmpty() || !prepared.hasBatteries()
                ? ""
                : Boolean.toString(harvestSuffices(measured.get())))
        .number(
            "energy_per_iteration_ci",
            fromTrials(
                trials ->
                    spending.energyRate() * trials.energy.halfWidth() / trials.energy.mean()));
  }

  private boolean harvestSuffices(Measurement trials) {
    return Double.isNaN(firstDeath())
        && ending().misfit(prepared).isEmpty()
        && IntStream.range(0, prepared.topology().size())
            .allMatch(node -> Lifespan.harvestCovers(prepared, trials.sums, iterations, node));
  }

  private void addTarget(Table.Builder row) {
    Optional<Double> target = prepared.setup().planning().flatMap(Planning::targetDb);
    double late =
        fromTrials(
            trials -> trials.perTrial(Tally.Total.LATE) + trials.perTrial(Tally.Total.DROPPED));
    boolean mayRunFlat = measured.isEmpty() ? prepared.hasBatteries() : !Double.isNaN(firstDeath());
    double predicted = theory.steady();
    if (target.isPresent() && Double.isNaN(predicted) && prepared.tables().isPresent()) {
      predicted =
          CaseTheory.of(prepared, MsdTheory.Order.EXACT)
              .steadyState()
              .map(MsdTheory::network)
              .orElse(Double.NaN);
    }
    row.number("planned_msd_db", target.orElse(Double.NaN))
        .text("target_met", "")
        .number("planner_theory_msd_db", target.isPresent() ? decibels(predicted) : Double.NaN)
        .text("plan_left_out", String.join("; ", Omissions.of(prepared, late > 0, mayRunFlat)));
  }

  /**
   * The limit is that of the nodes' first profiles, so it says nothing once their noise changes.
   */
  private double limitDb() {
    Workload workload = prepared.simulation().workload();
    if (workload.model().randomWalk() == 0
        || workload.changes().stream().anyMatch(Change.Noise.class::isInstance)) {
      return Double.NaN;
    }
    return decibels(KalmanLimit.msd(workload.model()));
  }

  /** A first phase that is cut short before it settles has nothing to converge to. */
  private boolean hasOpening() {
    return !diverged && (opening.equals(curve.whole()) || curve.settles(opening));
  }

  private OptionalInt convergence() {
    return hasOpening() ? curve.convergence(opening, 0) : OptionalInt.empty();
  }

  private void addConvergence(Table.Builder row) {
    OptionalInt converged = convergence();
    double count = converged.isPresent() ? converged.getAsInt() : Double.NaN;
    row.number("iterations_to_converge", count)
        .number(
            "iterations_to_converge_ci",
            converged.isEmpty() || prepared.setup().run().trials() < 2
                ? Double.NaN
                : fromTrials(
                    trials ->
                        (curve.convergence(opening, 1).orElse(opening.last())
                                - curve.convergence(opening, -1).orElse(1))
                            / 2.0))
        .number(
            "convergence_rate",
            converged.isEmpty()
                ? Double.NaN
                : Convergence.rate(
                    prepared.setup().weighting().model().initialMsd(),
                    curve.steady(opening),
                    converged.getAsInt()))
        .number(
            "energy_to_converge",
            converged.isEmpty() ? Double.NaN : spending.energyBy(converged.getAsInt()))
        .number("seconds_to_converge", count * prepared.period());
  }

  private void addRadio(Table.Builder row) {
    double deaths = fromTrials(trials -> trials.sums.sum(Tally.Total.DEATHS));
    double firstDeath = firstDeath();
    row.number("broadcasts_per_iteration", spending.overNodes(spending::broadcasts))
        .number("energy_per_iteration", spending.energyRate())
        .number("transmit_energy_per_iteration", spending.transmitRate())
        .number("iteration_seconds", prepared.period())
        .number(
            "delivery_ratio",
            fromTrials(
                trials ->
                    trials.perTrial(Tally.Total.RECEIVED) / trials.perTrial(Tally.Total.EXPECTED)))
        .number(
            "late_per_iteration",
            fromTrials(trials -> trials.perTrial(Tally.Total.LATE) / spending.meanLife()))
        .number(
            "dropped_per_iteration",
            fromTrials(trials -> trials.perTrial(Tally.Total.DROPPED) / spending.meanLife()))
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
        .number(
            "death_share",
            prepared.hasBatteries() ? deaths / prepared.setup().run().trials() : Double.NaN);
  }

  private double firstDeath() {
    return fromTrials(
        trials -> trials.sums.sum(Tally.Total.DEATH_SECONDS) / trials.sums.sum(Tally.Total.DEATHS));
  }

  private void addPlan(Table.Builder row) {
    Weighting weighting = prepared.setup().weighting();
    Weighting planned =
        prepared.setup().planning().map(request -> request.problem().weighting()).orElse(weighting);
    Optional<Plan> plan = prepared.plan();
    Optional<Firmware> judged =
        plan.map(Plan::firmware).or(() -> prepared.tables().map(FirmwareFile::firmware));
    row.number("alpha", weighting.alpha())
        .number(
            "plan_objective",
            judged
                .map(firmware -> firmware.objective(planned::compositeVariance))
                .orElse(Double.NaN))
        .number("plan_bound", plan.map(Plan::bound).orElse(Double.NaN))
        .text(
            "plan_status",
            plan.map(made -> made.stop() == Plan.Stop.PROOF ? "optimal" : "feasible").orElse(""))
        .text("plan_stopped_by", plan.map(made -> Spelling.of(made.stop())).orElse(""));
  }

  private void addTerms(Table.Builder row) {
    Comparison comparison = prepared.setup().run().comparison();
    Calibration calibration = prepared.calibration();
    double half = prepared.topology().size() / 2.0;
    row.number("step_scale", calibration.stepScale())
        .number(
            "step_size",
            prepared.setup().weighting().model().profiles().stream()
                .mapToDouble(NodeProfile::stepSize)
                .average()
                .orElseThrow())
        .text("compare_at", Spelling.of(comparison.terms()))
        .text("compare_over", String.join(", ", comparison.over()))
        .number("target_msd_db", calibration.targetDb())
        .text(
            "on_target",
            comparison.terms() == Comparison.Terms.EQUAL_STEP
                ? ""
                : calibration.onTarget() ? "yes" : "no")
        .number("opening_iterations", opening.last())
        .number("opening_msd_db", hasOpening() ? decibels(curve.steady(opening)) : Double.NaN)
        .number("relay_every", prepared.simulation().workload().firmware().rounds().every())
        .number("planned_energy_per_iteration", spending.planned())
        .text("period", prepared.setup().clocks().period().isPresent() ? "set" : "auto")
        .number("first_death_iteration", firstDeath() / prepared.period())
        .number(
            "half_dead_iteration",
            Double.isNaN(firstDeath())
                ? Double.NaN
                : fromTrials(
                    trials ->
                        IntStream.rangeClosed(1, iterations)
                            .filter(
                                iteration ->
                                    trials.sums.mean(Tally.Curve.NODES_UP, iteration) <= half)
                            .asDoubleStream()
                            .findFirst()
                            .orElse(Double.NaN)))
        .number("level_db", comparison.levelDb().orElse(Double.NaN));
  }

  private Table curves() {
    return new Table.Builder(measured.isEmpty() && theory.curve().length == 0 ? 0 : iterations)
        .numbers("iteration", row -> row + 1)
        .numbers("msd_db", row -> fromTrials(trials -> decibels(trials.msd(row + 1))))
        .numbers(
            "msd_ci_db",
            row -> fromTrials(trials -> Moments.relativeToDb(trials.relativeSpread(row + 1))))
        .numbers("theory_msd_db", row -> decibels(theory.at(row + 1)))
        .numbers("seconds", row -> (row + 1) * prepared.period())
        .numbers("energy", row -> spending.energyBy(row + 1))
        .numbers(
            "nodes_up",
            row -> fromTrials(trials -> trials.sums.mean(Tally.Curve.NODES_UP, row + 1)))
        .build();
  }

  private Table changes() {
    List<LearningCurve.Phase> phases =
        measured.isEmpty() || diverged
            ? List.of()
            : curve.changes().stream().map(curve::phaseFrom).toList();
    double[] recovery =
        phases.stream()
            .mapToDouble(
                phase ->
                    curve.recovery(phase).stream().asDoubleStream().findAny().orElse(Double.NaN))
            .toArray();
    IntUnaryOperator before = row -> phases.get(row).first() - 1;
    return new Table.Builder(phases.size())
        .numbers("iteration", row -> phases.get(row).first())
        .numbers("before_msd_db", row -> curve.decibels(before.applyAsInt(row)))
        .numbers(
            "worst_msd_db",
            row ->
                IntStream.rangeClosed(phases.get(row).first(), phases.get(row).last())
                    .mapToDouble(curve::decibels)
                    .max()
                    .orElseThrow())
        .numbers(
            "after_msd_db",
            row ->
                Double.isNaN(recovery[row]) ? Double.NaN : decibels(curve.steady(phases.get(row))))
        .numbers("iterations_to_recover", row -> recovery[row])
        .numbers("seconds_to_recover", row -> recovery[row] * prepared.period())
        .numbers(
            "energy_to_recover",
            row ->
                Double.isNaN(recovery[row])
                    ? Double.NaN
                    : spending.energyBy(before.applyAsInt(row) + (int) recovery[row])
                        - spending.energyBy(before.applyAsInt(row)))
        .build();
  }

  /**
   * Returns whether the last phase settles. The MSD of a network that is dying is that of its
   * survivors.
   */
  private boolean isSettled() {
    int last = curve.changes().stream().reduce(1, Math::max);
    return curve.settles(new LearningCurve.Phase(last, iterations));
  }

  /**
   * A change takes about as long to settle as the start did, and twice that leaves little of it.
   */
  private Optional<Integer> disturbance() {
    int calm =
        curve.whole().steadyFrom()
            - 2 * curve.convergence(hasOpening() ? opening : curve.whole(), 0).orElse(0);
    return curve.changes().stream().filter(iteration -> iteration > calm).findFirst();
  }

  private String note() {
    if (diverged) {
      return "diverges in the mean square; lower lms.step-size";
    }
    return Stream.of(
            theory.note(),
            prepared.exchange().remark(prepared.topology()).orElse(""),
            prepared
                .setup()
                .planning()
                .filter(Planning::isRehearsed)
                .map(
                    any ->
                        "planned on deliveries from a rehearsal in which every node sends one frame"
                            + " a round")
                .orElse(""),
            prepared.calibration().note(),
            steadiness(),
            hasOpening()
                ? ""
                : "the change or death at iteration "
                    + (opening.last() + 1)
                    + " comes before the MSD has settled, so convergence is not measured",
            prepared.simulation().workload().changes().stream()
                    .anyMatch(change -> change.iteration() > iterations)
                ? "the run ends before some of its changes"
                : "")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("; "));
  }

  private String steadiness() {
    if (curve.endsDead()) {
      return "no node is up at the end, so there is no steady MSD";
    }
    Optional<String> misfit = ending().misfit(prepared);
    if (misfit.isPresent()) {
      return misfit.get();
    }
    if (disturbance().isPresent()) {
      return "the change at iteration "
          + disturbance().get()
          + " disturbs the last quarter, so the MSD is not a steady one; "
          + ending().remedy;
    }
    if (!Double.isNaN(firstDeath())) {
      return "batteries run flat, and the steady MSD counts only the nodes that are up";
    }
    return isSettled() ? "" : "not yet steady in the last quarter; " + ending().remedy;
  }
}
