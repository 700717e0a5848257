package io.hopsim.study.internal.preparation;

import io.hopsim.core.Nanos;
import io.hopsim.results.internal.RoundCount;
import io.hopsim.scenario.internal.plan.Planning;
import io.hopsim.scenario.internal.run.RunLength;
import io.hopsim.simulation.Tally;
import io.hopsim.theory.Convergence;
import io.hopsim.theory.MsdTheory;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Lengthens a run of the default length until its rounds and its design have settled. */
public final class Settling {
  /** A theory that is within this factor of its steady state has settled. */
  private static final double NEAR_STEADY = 1.02;

  /** A pilot that falls by less than this after the run's end has settled, for all its noise. */
  private static final double PILOT_DROP_DB = 1;

  private static final int FEWEST_PILOTS = 16;
  private static final int MOST_PILOTS = 64;

  /** A run that has to grow gets at least this many rounds, so that several are averaged. */
  private static final int AMPLE_ROUNDS = 16;

  /** Beyond this the user should decide whether the wait is worth it. */
  private static final int LONGEST = 1_000_000;

  private Settling() {}

  /** Returns whether a theory has settled, from above or, after a good start, from below. */
  public static boolean isNear(double msd, double steady) {
    return msd <= NEAR_STEADY * steady && steady <= NEAR_STEADY * msd;
  }

  /** Returns whether the user left the length open for rounds, or for a design not yet known. */
  static boolean decidesLength(PreparedCase prepared) {
    RunLength length = prepared.setup().run().length();
    if (length.counted()
        || length.duration().isPresent()
        || prepared.setup().recording().isPresent()) {
      return false;
    }
    return prepared.every() > 1
        || prepared.setup().planning().flatMap(Planning::targetDb).isPresent()
        || prepared.plan().filter(plan -> !plan.firmware().stepSizes().isEmpty()).isPresent();
  }

  /** Returns the case's own length if that will do, or one with whole rounds in each quarter. */
  static int iterations(PreparedCase prepared, int most) {
    int length = prepared.iterations();
    if (!decidesLength(prepared)) {
      return length;
    }
    int unit = RoundCount.FEWEST * prepared.every();
    long clockLimit = Nanos.LONGEST / (4 * prepared.simulation().timing().period());
    long longest = Math.min(Math.min(most, LONGEST), clockLimit) / unit * unit;
    while (length < longest && !suffices(prepared, length)) {
      long wanted = Math.max(2L * length, (long) AMPLE_ROUNDS * prepared.every());
      length = (int) Math.min(longest, (wanted + unit - 1) / unit * unit);
    }
    return length;
  }

  private static boolean suffices(PreparedCase prepared, int length) {
    if (RoundCount.isTooFew(length, prepared.every())) {
      return false;
    }
    return CaseTheory.canTune(prepared)
        ? settlesInTheory(prepared, length)
        : settlesInPilots(prepared, length);
  }

  private static boolean settlesInTheory(PreparedCase prepared, int length) {
    MsdTheory theory = CaseTheory.of(prepared, MsdTheory.Order.EXACT);
    Optional<Double> steady = theory.steadyState().map(MsdTheory::network);
    if (steady.isEmpty()) {
      return true; // No length helps a case that diverges.
    }
    Supplier<double[]> curve = theory.learningCurve();
    int every = prepared.every();
    for (int end = every; end <= length - length / 4 + every; end += every) {
      double sum = 0;
      for (int iteration = 0; iteration < every; iteration++) {
        sum += MsdTheory.network(curve.get());
      }
      if (isNear(sum / every, steady.get())) {
        return true;
      }
    }
    return false;
  }

  private static boolean settlesInPilots(PreparedCase prepared, int length) {
    int trials = Math.max(FEWEST_PILOTS, Math.min(MOST_PILOTS, prepared.trials()));
    Tally pilot = prepared.simulation().lasting(2 * length).run(StepTuner.FIRST_PILOT, trials);
    int window = length / 4 / prepared.every() * prepared.every();
    int start = length - length / 4;
    double drop =
        Convergence.decibels(
            mean(pilot, start, window) / mean(pilot, 2 * length - 3 * window, 3 * window));
    // A dead or diverged network has no drop, and no length helps it.
    return !Double.isFinite(drop) || drop <= PILOT_DROP_DB;
  }

  private static double mean(Tally pilot, int after, int count) {
    return IntStream.rangeClosed(after + 1, after + count)
        .mapToDouble(iteration -> pilot.mean(Tally.Curve.MSD, iteration))
        .average()
        .orElse(Double.NaN);
  }
}
