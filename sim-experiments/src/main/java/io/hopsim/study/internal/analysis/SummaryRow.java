package io.hopsim.study.internal.analysis;

import static io.hopsim.theory.Convergence.decibels;
import static java.lang.Double.NaN;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.firmware.Weighting;
import io.hopsim.kalman.internal.KalmanLimit;
import io.hopsim.model.NodeProfile;
import io.hopsim.planner.Plan;
import io.hopsim.planner.internal.search.MsdProblem.TargetFor;
import io.hopsim.results.Table;
import io.hopsim.results.internal.EnergyPart;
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
import io.hopsim.study.internal.preparation.Omissions;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.theory.Convergence;
import io.hopsim.theory.MsdTheory;
import io.hopsim.theory.internal.SteadyRound;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;

/** One case's row of the summary, with the note that says how far to trust it. */
final class SummaryRow {
  private final PreparedCase prepared;
  private final CaseSpec setup;
  private final Prediction theory;
  private final Measurement measured;
  private final Spending spending;
  private final Endurance endurance;
  private final RepairRecord repairs;
  private final Achievement achievement;
  private final LearningCurve curve;
  private final LearningCurve.Phase opening;
  private final Ending ending;
  private final Table.Builder row = new Table.Builder(1);

  SummaryRow(
      PreparedCase prepared,
      Prediction theory,
      Measurement measured,
      Spending spending,
      Endurance endurance,
      LearningCurve curve) {
    this.prepared = prepared;
    this.theory = theory;
    this.measured = measured;
    this.spending = spending;
    this.endurance = endurance;
    repairs = new RepairRecord(prepared, measured, spending);
    achievement = new Achievement(prepared, measured, spending);
    this.curve = curve;
    setup = prepared.setup();
    opening = curve.phaseFrom(1);
    ending = Ending.of(prepared, measured.hasDeaths());
  }

  /** The columns keep the order in which they were released. */
  Table table() {
    double steady = curve.hasSteadyMsd() ? measured.steady.mean() : NaN;
    row.number("steady_msd_db", decibels(steady))
        .number("steady_msd_ci_db", Moments.relativeToDb(measured.steady.halfWidth() / steady))
        .number("theory_msd_db", decibels(theory.steady()))
        .number("first_order_msd_db", decibels(theory.firstOrder()))
        .number("msd_bound_db", decibels(theory.bound()));
    addConvergence();
    addRadio();
    addPlan();
    row.text("agent", setup.algorithm())
        .text("relay_mode", Spelling.of(setup.mode()))
        .number("nodes", prepared.nodes())
        .number("iterations", prepared.iterations())
        .number("trials", trials())
        .text("energy_unit", setup.radio().energyUnit())
        .text("status", curve.diverges() ? "diverged" : "ok")
        .text("note", note());
    addTerms();
    row.text(
        "settled", curve.hasSteadyMsd() ? yesOrNo(isSettled() && disturbance().isEmpty()) : "");
    // These are filled in once all cases are known.
    row.number("iterations_to_level", NaN)
        .number("iterations_to_level_ci", NaN)
        .number("seconds_to_level", NaN)
        .number("energy_to_level", NaN);
    addTarget();
    addEnding();
    row.number("limit_msd_db", limitDb());
    addPeak();
    endurance.addColumns(row);
    repairs.addColumns(row);
    achievement.addColumns(row);
    return row.build();
  }

  private void addPeak() {
    RoundPeak peak = new RoundPeak(prepared, measured, theory, curve);
    boolean steady = curve.hasSteadyMsd();
    row.number("peak_msd_db", steady ? decibels(peak.msd(curve.whole())) : NaN)
        .number("theory_peak_msd_db", decibels(theory.peak()))
        .number("peak_msd_ci_db", steady ? Moments.relativeToDb(peak.relativeSpread()) : NaN)
        .number("opening_peak_msd_db", hasOpening() ? decibels(peak.msd(opening)) : NaN)
        .text("target_for", setup.planning().map(Planning::targetFor).map(Spelling::of).orElse(""));
  }

  private double trials() {
    return measured.exists() ? prepared.trials() : NaN;
  }

  /** A first phase that is cut short before it settles has nothing to converge to. */
  private boolean hasOpening() {
    return !curve.diverges() && (opening.equals(curve.whole()) || curve.settles(opening));
  }

  private void addConvergence() {
    OptionalInt converged = hasOpening() ? curve.convergence(opening, 0) : OptionalInt.empty();
    double count = NaN;
    double rate = NaN;
    double energy = NaN;
    if (converged.isPresent()) {
      count = converged.getAsInt();
      rate =
          Convergence.rate(
              prepared.model().initialMsd(), curve.steady(opening), converged.getAsInt());
      energy = spending.energyBy(converged.getAsInt());
    }
    row.number("iterations_to_converge", count)
        .number(
            "iterations_to_converge_ci",
            converged.isPresent() && trials() >= 2 ? convergenceHalfWidth() : NaN)
        .number("convergence_rate", rate)
        .number("energy_to_converge", energy)
        .number("seconds_to_converge", count * prepared.period());
  }

  private double convergenceHalfWidth() {
    int latest = curve.convergence(opening, 1).orElse(opening.last());
    int earliest = curve.convergence(opening, -1).orElse(1);
    return (latest - earliest) / 2.0;
  }

  private void addRadio() {
    double received = measured.perTrial(Tally.Total.RECEIVED);
    double deaths = measured.sums.sum(Tally.Total.DEATHS);
    double life = spending.meanLife();
    row.number("broadcasts_per_iteration", spending.overNodes(spending::broadcasts))
        .number("energy_per_iteration", spending.energyRate())
        .number(
            "transmit_energy_per_iteration",
            spending.overNodes(node -> spending.rate(EnergyPart.TRANSMIT, node)))
        .number("iteration_seconds", prepared.period())
        .number("delivery_ratio", received / measured.perTrial(Tally.Total.EXPECTED))
        .number("late_per_iteration", measured.perTrial(Tally.Total.LATE) / life)
        .number("dropped_per_iteration", measured.perTrial(Tally.Total.DROPPED) / life)
        .number("first_death_seconds", measured.firstDeath())
        .number("first_death_seconds_ci", measured.firstDeathHalfWidth())
        .number("death_share", prepared.hasBatteries() ? deaths / trials() : NaN);
  }

  private void addPlan() {
    Weighting planned =
        setup.planning().map(request -> request.problem().weighting()).orElse(setup.weighting());
    Optional<Plan> plan = prepared.plan();
    Optional<Firmware> judged =
        plan.map(Plan::firmware).or(() -> prepared.tables().map(FirmwareFile::firmware));
    Optional<Double> objective = judged.map(tables -> tables.objective(planned::compositeVariance));
    Optional<Plan.Stop> stop = plan.map(Plan::stop);
    row.number("alpha", setup.weighting().alpha())
        .number("plan_objective", objective.orElse(NaN))
        .number("plan_bound", plan.map(Plan::bound).orElse(NaN))
        .text(
            "plan_status",
            stop.map(by -> by == Plan.Stop.PROOF ? "optimal" : "feasible").orElse(""))
        .text("plan_stopped_by", stop.map(Spelling::of).orElse(""));
  }

  private void addTerms() {
    Comparison comparison = setup.run().comparison();
    Calibration calibration = prepared.calibration();
    boolean tuned = comparison.terms() != Comparison.Terms.EQUAL_STEP;
    DoubleStream steps = prepared.model().profiles().stream().mapToDouble(NodeProfile::stepSize);
    row.number("step_scale", calibration.stepScale())
        .number("step_size", steps.average().orElseThrow())
        .text("compare_at", Spelling.of(comparison.terms()))
        .text("compare_over", String.join(", ", comparison.over()))
        .number("target_msd_db", calibration.targetDb())
        .text("on_target", tuned ? yesOrNo(calibration.onTarget()) : "")
        .number("opening_iterations", opening.last())
        .number("opening_msd_db", hasOpening() ? decibels(curve.steady(opening)) : NaN)
        .number("relay_every", prepared.every())
        .number("planned_energy_per_iteration", spending.planned())
        .text("period", setup.clocks().period().isPresent() ? "set" : "auto")
        .number("first_death_iteration", measured.firstDeath() / prepared.period())
        .number("half_dead_iteration", measured.hasDeaths() ? halfDeadIteration() : NaN)
        .number("level_db", comparison.levelDb().orElse(NaN));
  }

  private double halfDeadIteration() {
    for (int iteration = 1; iteration <= prepared.iterations(); iteration++) {
      if (measured.nodesUp(iteration) <= prepared.nodes() / 2.0) {
        return iteration;
      }
    }
    return NaN;
  }

  private void addTarget() {
    Optional<Double> target = setup.planning().flatMap(Planning::targetDb);
    double late = measured.perTrial(Tally.Total.LATE) + measured.perTrial(Tally.Total.DROPPED);

    Optional<SteadyRound> round = theory.round();
    if (target.isPresent() && round.isEmpty() && prepared.tables().isPresent()) {
      round = CaseTheory.of(prepared, MsdTheory.Order.EXACT).steadyRound();
    }
    TargetFor aim = setup.planning().map(Planning::targetFor).orElse(TargetFor.MEAN);
    double predicted = round.map(aim::of).orElse(NaN);
    row.number("planned_msd_db", target.orElse(NaN))
        .text("target_met", "")
        .number("planner_theory_msd_db", target.isPresent() ? decibels(predicted) : NaN)
        .text(
            "plan_left_out",
            String.join("; ", Omissions.of(prepared, late > 0, measured.hasDeaths())));
  }

  private void addEnding() {

    double halfWidth = spending.energyRate() * measured.energy.halfWidth() / measured.energy.mean();
    row.text("ended_by", ending.key)
        .text("run_until", setup.run().length().until().map(Spelling::of).orElse(""))
        .text(
            "harvest_suffices",
            prepared.hasBatteries() ? Boolean.toString(endurance.livesOnHarvest()) : "")
        .number("energy_per_iteration_ci", halfWidth);
  }

  /** The limit is that of the nodes' first profiles, so it is void once their noise changes. */
  private double limitDb() {
    Workload workload = prepared.workload();
    if (workload.model().randomWalk() == 0
        || workload.changes().stream().anyMatch(Change.Noise.class::isInstance)) {
      return NaN;
    }
    return decibels(KalmanLimit.msd(workload.model()));
  }

  /** Returns whether the last phase settles. A dying network's MSD is that of its survivors. */
  private boolean isSettled() {
    int last = curve.changes().stream().reduce(1, Math::max);
    return curve.settles(new LearningCurve.Phase(last, prepared.iterations()));
  }

  /** A change settles about as fast as the start did, and twice that time leaves little of it. */
  private Optional<Integer> disturbance() {
    int start = curve.convergence(hasOpening() ? opening : curve.whole(), 0).orElse(0);
    int calm = curve.whole().steadyFrom() - 2 * start;
    return curve.changes().stream().filter(iteration -> iteration > calm).findFirst();
  }

  private String note() {
    if (curve.diverges()) {
      return "diverges in the mean square; lower lms.step-size";
    }
    List<String> notes = new ArrayList<>();
    notes.add(theory.note());
    prepared.exchange().remark(prepared.topology()).ifPresent(notes::add);
    if (setup.planning().filter(Planning::isRehearsed).isPresent()) {
      notes.add(
          "planned on deliveries from a rehearsal in which every node sends one frame a round");
    }
    Firmware firmware = prepared.workload().firmware();
    boolean relaysInRounds = firmware.depth() > 1 && firmware.rounds().every() > 1;
    if (relaysInRounds && !prepared.simulation().timing().hasCommonClock()) {
      notes.add(
          "the planned energy counts every relay, though nodes on their own clocks miss some");
    }
    notes.add(prepared.calibration().note());
    notes.add(endurance.note());
    notes.addAll(repairs.notes());
    notes.addAll(achievement.notes());
    notes.add(steadiness());
    if (!hasOpening()) {
      String event = "the change or death at iteration " + (opening.last() + 1);
      notes.add(event + " comes before the MSD has settled, so convergence is not measured");
    }
    if (prepared.workload().changes().stream()
        .anyMatch(change -> change.iteration() > prepared.iterations())) {
      notes.add("the run ends before some of its changes");
    }
    notes.removeIf(String::isEmpty);
    return String.join("; ", notes);
  }

  private String steadiness() {
    if (curve.endsDead()) {
      return "no node is up at the end, so there is no steady MSD";
    }
    Optional<String> misfit = ending.misfit(prepared);
    if (misfit.isPresent()) {
      return misfit.get();
    }
    if (disturbance().isPresent()) {
      String event = "the change at iteration " + disturbance().get();
      return event + " disturbs the last quarter, so the MSD is not a steady one; " + ending.remedy;
    }
    if (measured.hasDeaths()) {
      return "batteries run flat, and the steady MSD counts only the nodes that are up";
    }
    return isSettled() ? "" : "not yet steady in the last quarter; " + ending.remedy;
  }

  private static String yesOrNo(boolean holds) {
    return holds ? "yes" : "no";
  }
}
