package io.hopsim.study.internal.preparation;

import io.hopsim.core.InputException;
import io.hopsim.radio.Battery;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import io.hopsim.theory.Convergence;
import io.hopsim.theory.MsdTheory;
import io.hopsim.theory.internal.StepSearch;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/** Finds the factor on a case's step sizes: by the theory where it applies, else by pilot runs. */
record StepTuner(PreparedCase raw, Calibration untuned, String label) {
  /** Pilots start beyond any reported trial, so that no step size is fitted to its own test. */
  static final int FIRST_PILOT = 1 << 24;

  private static final int PILOT_UNIT = 16;
  private static final int FEWEST_PILOTS = 96;
  private static final int MOST_PILOTS = 400;
  private static final double THEORY_PRECISION = 1e-4;
  private static final double PILOT_PRECISION = 1e-2;

  Calibration best() {
    StepSearch search = search();
    double factor = search.best();
    boolean stable = Double.isFinite(search.msdDb(factor));
    if (stable && Math.abs(StrictMath.log(factor)) < StrictMath.log(StepSearch.WIDEST)) {
      return untuned.tuned(factor, Double.NaN, "");
    }
    String failure = "no best step size was found within a factor of " + (int) StepSearch.WIDEST;
    return untuned.tuned(
        stable ? factor : 1, Double.NaN, failure + "; set lms.step-size nearer to it");
  }

  Calibration reaching(double targetDb) {
    StepSearch search = search();
    OptionalDouble factor = search.reaching(targetDb);
    if (factor.isPresent()) {
      return untuned.tuned(factor.getAsDouble(), targetDb, "");
    }
    double best = search.best();
    boolean drifts = raw.workload().model().randomWalk() > 0;
    String scope = drifts || CaseTheory.canTune(raw) ? "" : " within this run";
    String failure = "no step size gives " + inDb(targetDb) + scope;
    String reached =
        Double.isFinite(search.msdDb(best)) ? inDb(search.msdDb(best)) : "no steady state";
    return untuned.tuned(
        best, targetDb, failure + ", so it runs at its best, which gives " + reached);
  }

  private static String inDb(double level) {
    return String.format(Locale.ROOT, "%.2f dB", level);
  }

  private StepSearch search() {
    if (!CaseTheory.canTune(raw)) {
      LoggerFactory.getLogger(StepTuner.class)
          .info("tuning the step size of {} on pilot runs", label);
    }
    return new StepSearch(
        factor -> steadyDb(raw.calibrated(untuned.tuned(factor, Double.NaN, "")), label),
        CaseTheory.canTune(raw) ? THEORY_PRECISION : PILOT_PRECISION);
  }

  /** Returns the steady MSD while no battery is flat, which is infinite or NaN if it diverges. */
  static double steadyDb(PreparedCase prepared, String label) {
    if (CaseTheory.canTune(prepared)) {
      double msd = CaseTheory.steadyMsd(prepared, MsdTheory.Order.EXACT);
      return Double.isNaN(msd) ? Double.POSITIVE_INFINITY : Convergence.decibels(msd);
    }
    Simulation pilot = whileAllLive(prepared, label);
    int wanted = prepared.trials();
    int trials =
        wanted == 1 && pilot.workload().recording().isPresent()
            ? 1
            : Math.max(FEWEST_PILOTS, Math.min(MOST_PILOTS, wanted / 2));
    int size = Math.min(trials, PILOT_UNIT);
    List<Tally> tallies =
        IntStream.range(0, (trials + PILOT_UNIT - 1) / PILOT_UNIT)
            .parallel()
            .mapToObj(unit -> pilot.run(FIRST_PILOT + unit * PILOT_UNIT, size))
            .toList();
    DoubleStream steady =
        tallies.stream().flatMapToDouble(tally -> tally.each(Tally.Trial.STEADY_MSD));
    double msd = steady.average().orElseThrow();
    return Divergence.isExplosion(pilot, msd)
        ? Double.POSITIVE_INFINITY
        : Convergence.decibels(msd);
  }

  private static Simulation whileAllLive(PreparedCase prepared, String label) {
    Simulation pilot = prepared.simulation();
    if (!prepared.hasBatteries()) {
      return pilot;
    }
    if (prepared.setup().run().length().until().isPresent()) {
      pilot = pilot.lasting(Math.min(prepared.iterations(), prepared.setup().run().iterations()));
    }
    List<Integer> deaths = pilot.deaths(FIRST_PILOT, 1);
    boolean revives = prepared.radio().harvest().isPresent();
    for (int node = 0; node < prepared.nodes(); node++) {
      revives |= prepared.radio().battery(node).map(Battery::harvest).orElse(0.0) > 0;
    }
    if (deaths.isEmpty() || revives) {
      return pilot;
    }
    if (deaths.get(0) < 2) {
      throw new InputException(
          "compare.at: "
              + label
              + " loses a node at once, so it has no steady MSD to tune; raise battery.capacity");
    }
    return pilot.lasting(deaths.get(0) - 1);
  }
}
