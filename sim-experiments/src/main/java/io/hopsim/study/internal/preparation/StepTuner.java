package io.hopsim.study.internal.preparation;

import io.hopsim.core.InputException;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import io.hopsim.theory.Convergence;
import io.hopsim.theory.MsdTheory;
import io.hopsim.theory.internal.StepSearch;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/** Finds the factor on a case's step sizes: by the theory where it applies, else by pilot runs. */
record StepTuner(PreparedCase raw, Calibration untuned, String label) {
  /** Pilots start beyond any reported trial, so that no step size is fitted to its own test. */
  static final int FIRST_PILOT = 1 << 24;

  private static final int PILOT_UNIT = 16;
  private static final double THEORY_PRECISION = 1e-4;
  private static final double PILOT_PRECISION = 1e-2;

  Calibration best() {
    StepSearch search = search();
    double factor = search.best();
    return untuned.tuned(
        Double.isFinite(search.msdDb(factor)) ? factor : 1,
        Double.NaN,
        Math.abs(StrictMath.log(factor)) < StrictMath.log(StepSearch.WIDEST)
                && Double.isFinite(search.msdDb(factor))
            ? ""
            : "no best step size was found within a factor of "
                + (int) StepSearch.WIDEST
                + "; set lms.step-size nearer to it");
  }

  Calibration reaching(double targetDb) {
    StepSearch search = search();
    OptionalDouble factor = search.reaching(targetDb);
    if (factor.isPresent()) {
      return untuned.tuned(factor.getAsDouble(), targetDb, "");
    }
    double best = search.best();
    boolean drifts = raw.simulation().workload().model().randomWalk() > 0;
    return untuned.tuned(
        best,
        targetDb,
        String.format(
            Locale.ROOT,
            "no step size gives %.2f dB%s, so it runs at its best, which gives %s",
            targetDb,
            drifts || hasTheory(raw) ? "" : " within this run",
            Double.isFinite(search.msdDb(best))
                ? String.format(Locale.ROOT, "%.2f dB", search.msdDb(best))
                : "no steady state"));
  }

  private StepSearch search() {
    if (!hasTheory(raw)) {
      LoggerFactory.getLogger(StepTuner.class)
          .info("tuning the step size of {} on pilot runs", label);
    }
    return new StepSearch(
        factor -> steadyDb(raw.calibrated(untuned.tuned(factor, Double.NaN, "")), label),
        hasTheory(raw) ? THEORY_PRECISION : PILOT_PRECISION);
  }

  /** Returns the steady MSD while no battery is flat, which is infinite or NaN if it diverges. */
  static double steadyDb(PreparedCase prepared, String label) {
    if (hasTheory(prepared)) {
      return Convergence.decibels(
          CaseTheory.of(prepared, MsdTheory.Order.EXACT)
              .steadyState()
              .map(MsdTheory::network)
              .orElse(Double.POSITIVE_INFINITY));
    }
    Simulation pilot = whileAllLive(prepared, label);
    int wanted = prepared.setup().run().trials();
    int trials =
        wanted == 1 && pilot.workload().recording().isPresent()
            ? 1
            : Math.max(96, Math.min(400, wanted / 2));
    List<Tally> tallies =
        IntStream.range(0, (trials + PILOT_UNIT - 1) / PILOT_UNIT)
            .parallel()
            .mapToObj(
                unit -> pilot.run(FIRST_PILOT + unit * PILOT_UNIT, Math.min(trials, PILOT_UNIT)))
            .toList();
    double msd =
        tallies.stream()
            .flatMapToDouble(tally -> tally.each(Tally.Trial.STEADY_MSD))
            .average()
            .orElseThrow();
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
    boolean revives =
        IntStream.range(0, prepared.topology().size())
            .anyMatch(
                node ->
                    prepared
                        .setup()
                        .radio()
                        .battery(node)
                        .filter(
                            battery ->
                                battery.harvest() > 0
                                    || prepared.setup().radio().harvest().isPresent())
                        .isPresent());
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

  static boolean hasTheory(PreparedCase prepared) {
    return CaseTheory.obstacleWhileAllLive(prepared).isEmpty()
        && CaseTheory.of(prepared, MsdTheory.Order.EXACT).work() <= CaseTheory.MOST_WORK_PER_STEP
        && !CaseTheory.missesDeadlines(prepared);
  }
}
