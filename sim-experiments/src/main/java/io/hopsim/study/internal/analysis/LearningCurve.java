package io.hopsim.study.internal.analysis;

import io.hopsim.results.internal.Moments;
import io.hopsim.results.internal.RoundCount;
import io.hopsim.simulation.Change;
import io.hopsim.simulation.Tally;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.study.internal.preparation.Settling;
import io.hopsim.theory.Convergence;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A case's MSD by iteration, as simulated or else as predicted, and the phases in it. */
final class LearningCurve {
  /** Drift and excursions below this many dB do not count, however precise the curve is. */
  private static final double LEAST_DRIFT_DB = 0.1;

  /** A network with fewer nodes up than this, on average, is dead. */
  private static final double NO_NODE = 0.5;

  /** Iterations from {@code first} to {@code last} in which nothing changes and no node dies. */
  record Phase(int first, int last) {
    int length() {
      return last - first + 1;
    }

    /** Returns the start of the last quarter. */
    int steadyFrom() {
      return last - Math.max(1, length() / 4) + 1;
    }
  }

  private final PreparedCase prepared;
  private final Optional<Measurement> measured;
  private final Prediction theory;

  LearningCurve(PreparedCase prepared, Optional<Measurement> measured, Prediction theory) {
    this.prepared = prepared;
    this.measured = measured;
    this.theory = theory;
  }

  double msd(int iteration) {
    return measured.isPresent() ? measured.get().msd(iteration) : theory.at(iteration);
  }

  double decibels(int iteration) {
    return Convergence.decibels(msd(iteration));
  }

  private int every() {
    return prepared.simulation().workload().firmware().rounds().every();
  }

  Phase whole() {
    return new Phase(1, prepared.iterations());
  }

  /** Returns the iterations, after the first, in which the scenario changes something. */
  List<Integer> changes() {
    return prepared.simulation().workload().changes().stream()
        .map(Change::iteration)
        .filter(iteration -> iteration > 1 && iteration <= prepared.iterations())
        .distinct()
        .toList();
  }

  /** Returns the phase that starts here, and ends before the next change or death. */
  Phase phaseFrom(int first) {
    int next =
        changes().stream()
            .filter(iteration -> iteration > first)
            .findFirst()
            .orElse(prepared.iterations() + 1);
    int last = first;
    while (last + 1 < next && !(nodesUp(last + 1) < nodesUp(last))) {
      last++;
    }
    return new Phase(first, last);
  }

  /** Returns the mean MSD over a phase's last quarter. */
  double steady(Phase phase) {
    return phase.equals(whole())
        ? measured.map(trials -> trials.steady.mean()).orElse(theory.steady())
        : mean(phase.steadyFrom(), phase.last());
  }

  /** Returns whether no node is up for more than a trifle of the last quarter. */
  boolean endsDead() {
    Phase whole = whole();
    return IntStream.rangeClosed(whole.steadyFrom(), whole.last())
            .filter(iteration -> nodesUp(iteration) < NO_NODE)
            .count()
        > 0.05 * (whole.last() - whole.steadyFrom() + 1);
  }

  /**
   * Returns when the first phase converges: its mean at side 0, or an edge of its band at 1 or -1.
   */
  OptionalInt convergence(Phase opening, int side) {
    return Convergence.iterations(
        prepared.setup().weighting().model().initialMsd(),
        steady(opening),
        opening.last(),
        iteration ->
            msd(iteration)
                * (side == 0 || measured.isEmpty()
                    ? 1
                    : 1 + side * measured.get().relativeSpread(iteration)));
  }

  /** Returns whether the MSD has come to rest by a phase's last quarter. */
  boolean settles(Phase phase) {
    if (RoundCount.isTooFew(phase.length(), every()) || phase.last() > Ending.recorded(prepared)) {
      return false;
    }
    if (theory.curve().length > 0) {
      return phase.steadyFrom() + every() - 1 <= prepared.iterations()
          && Settling.isNear(
              IntStream.range(0, every())
                  .mapToDouble(i -> theory.at(phase.steadyFrom() + i))
                  .average()
                  .orElseThrow(),
              theory.steady());
    }
    if (measured.isEmpty()) {
      return true;
    }
    if (phase.first() == 1 && convergence(phase, 0).orElse(0) > 0.6 * phase.length()) {
      return false;
    }
    int middle = (phase.steadyFrom() + phase.last()) / 2;
    if (middle == phase.last()) {
      return false;
    }
    double drift =
        Convergence.decibels(mean(phase.steadyFrom(), middle) / mean(middle + 1, phase.last()));
    // A steady trend drifts by 3.5 times its own scatter, and noise by far less than that. Where
    // the quarter is too short to show the noise, the spread across trials does.
    double scatter =
        Moments.of(IntStream.rangeClosed(middle + 1, phase.last()).mapToDouble(this::decibels))
            .deviation();
    double spread =
        phase.last() == prepared.iterations()
            ? 3 * measured.get().steady.halfWidth() / measured.get().steady.mean()
            : measured.get().relativeSpread(phase.last());
    return Math.abs(drift)
        <= DoubleStream.of(LEAST_DRIFT_DB, 2.5 * scatter, Moments.relativeToDb(spread))
            .filter(Double::isFinite)
            .max()
            .orElseThrow();
  }

  /**
   * Returns the iterations until 90% of a change's excursion in dB is over, if the phase settles.
   */
  OptionalInt recovery(Phase phase) {
    if (!settles(phase) || nodesUp(phase.last()) < NO_NODE) {
      return OptionalInt.empty();
    }
    double after = Convergence.decibels(steady(phase));
    int peak =
        IntStream.range(phase.first() - 1, phase.steadyFrom())
            .boxed()
            .max(Comparator.comparingDouble(iteration -> Math.abs(decibels(iteration) - after)))
            .orElseThrow();
    double excursion = decibels(peak) - after;
    double noise =
        Moments.of(
                IntStream.rangeClosed(phase.steadyFrom(), phase.last()).mapToDouble(this::decibels))
            .deviation();
    return Math.abs(excursion) < Math.max(LEAST_DRIFT_DB, 5 * noise)
        ? OptionalInt.of(0)
        : IntStream.rangeClosed(peak, phase.last())
            .filter(iteration -> (decibels(iteration) - after) / excursion <= 0.1)
            .map(iteration -> iteration - phase.first() + 1)
            .findFirst();
  }

  private double nodesUp(int iteration) {
    return measured.isPresent()
        ? measured.get().sums.mean(Tally.Curve.NODES_UP, iteration)
        : Double.NaN;
  }

  private double mean(int first, int last) {
    return IntStream.rangeClosed(first, last).mapToDouble(this::msd).average().orElseThrow();
  }
}
