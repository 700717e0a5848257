package io.hopsim.study.internal.analysis;

import io.hopsim.results.internal.Moments;
import io.hopsim.results.internal.RoundCount;
import io.hopsim.simulation.Change;
import io.hopsim.study.internal.preparation.Divergence;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.study.internal.preparation.Settling;
import io.hopsim.theory.Convergence;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A case's MSD by iteration, as simulated or else as predicted, and the phases in it. */
final class LearningCurve {
  /** Drift and excursions below this many dB do not count, however precise the curve is. */
  private static final double LEAST_DRIFT_DB = 0.1;

  /** A network with fewer nodes up than this, on average, is dead. */
  private static final double NO_NODE = 0.5;

  /** The share of the last quarter for which a network may be dead, and still have a steady MSD. */
  private static final double TRIFLE = 0.05;

  /** A start that takes more than this share of its phase to converge has not settled in it. */
  private static final double LATEST_CONVERGENCE = 0.6;

  /** The share of an excursion that is left when the network counts as recovered. */
  private static final double RECOVERED = 0.1;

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
  private final Measurement measured;
  private final Prediction theory;

  LearningCurve(PreparedCase prepared, Measurement measured, Prediction theory) {
    this.prepared = prepared;
    this.measured = measured;
    this.theory = theory;
  }

  double msd(int iteration) {
    return measured.exists() ? measured.msd(iteration) : theory.at(iteration);
  }

  double decibels(int iteration) {
    return Convergence.decibels(msd(iteration));
  }

  Phase whole() {
    return new Phase(1, prepared.iterations());
  }

  /** Returns the iterations, after the first, in which the scenario changes something. */
  List<Integer> changes() {
    return prepared.workload().changes().stream()
        .map(Change::iteration)
        .filter(iteration -> iteration > 1 && iteration <= prepared.iterations())
        .distinct()
        .toList();
  }

  /** Returns the phase that starts here, and ends before the next change or death. */
  Phase phaseFrom(int first) {
    Set<Integer> changes = Set.copyOf(changes());
    for (int next = first + 1; next <= prepared.iterations(); next++) {
      if (measured.nodesUp(next) < measured.nodesUp(next - 1) || changes.contains(next)) {
        return new Phase(first, next - 1);
      }
    }
    return new Phase(first, prepared.iterations());
  }

  /** Returns the mean MSD over a phase's last quarter. */
  double steady(Phase phase) {
    if (!phase.equals(whole())) {
      return mean(phase.steadyFrom(), phase.last());
    }
    return measured.exists() ? measured.steady.mean() : theory.steady();
  }

  /** Goes by the theory if there is one, and else by the trials. */
  boolean diverges() {
    return theory.diverges()
        || (measured.exists()
            && Double.isNaN(theory.steady())
            && Divergence.isExplosion(prepared.simulation(), measured.steady.mean()));
  }

  boolean hasSteadyMsd() {
    return !diverges() && !endsDead();
  }

  /** Returns whether no node is up for more than a trifle of the last quarter. */
  boolean endsDead() {
    IntStream quarter = IntStream.rangeClosed(whole().steadyFrom(), whole().last());
    long dead = quarter.filter(iteration -> measured.nodesUp(iteration) < NO_NODE).count();
    return dead > TRIFLE * (whole().last() - whole().steadyFrom() + 1);
  }

  /** Returns when the first phase converges: its mean at side 0, or its band's edge at 1 or -1. */
  OptionalInt convergence(Phase opening, int side) {
    IntToDoubleFunction curve =
        side == 0 || !measured.exists()
            ? this::msd
            : iteration -> msd(iteration) * (1 + side * measured.relativeSpread(iteration));
    return Convergence.iterations(
        prepared.model().initialMsd(), steady(opening), opening.last(), curve);
  }

  /** Returns whether the MSD has come to rest by a phase's last quarter. */
  boolean settles(Phase phase) {
    if (RoundCount.isTooFew(phase.length(), prepared.every())
        || phase.last() > prepared.recorded()) {
      return false;
    }
    if (theory.curve().length > 0) {
      int roundEnd = phase.steadyFrom() + prepared.every() - 1;
      DoubleStream round =
          IntStream.rangeClosed(phase.steadyFrom(), roundEnd).mapToDouble(theory::at);
      return roundEnd <= prepared.iterations()
          && Settling.isNear(round.average().orElseThrow(), theory.steady());
    }
    if (!measured.exists()) {
      return true;
    }
    if (phase.first() == 1
        && convergence(phase, 0).orElse(0) > LATEST_CONVERGENCE * phase.length()) {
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
    double scatter = scatterDb(middle + 1, phase.last());
    double spread =
        phase.last() == prepared.iterations()
            ? 3 * measured.steady.halfWidth() / measured.steady.mean()
            : measured.relativeSpread(phase.last());
    return Math.abs(drift)
        <= DoubleStream.of(LEAST_DRIFT_DB, 2.5 * scatter, Moments.relativeToDb(spread))
            .filter(Double::isFinite)
            .max()
            .orElseThrow();
  }

  /** Returns the iterations until 90% of a change's excursion in dB is over, if it settles. */
  OptionalInt recovery(Phase phase) {
    if (!settles(phase) || measured.nodesUp(phase.last()) < NO_NODE) {
      return OptionalInt.empty();
    }
    double after = Convergence.decibels(steady(phase));
    int peak =
        IntStream.range(phase.first() - 1, phase.steadyFrom())
            .boxed()
            .max(Comparator.comparingDouble(iteration -> Math.abs(decibels(iteration) - after)))
            .orElseThrow();
    double excursion = decibels(peak) - after;
    double noise = scatterDb(phase.steadyFrom(), phase.last());
    if (Math.abs(excursion) < Math.max(LEAST_DRIFT_DB, 5 * noise)) {
      return OptionalInt.of(0);
    }
    for (int iteration = peak; iteration <= phase.last(); iteration++) {
      if ((decibels(iteration) - after) / excursion <= RECOVERED) {
        return OptionalInt.of(iteration - phase.first() + 1);
      }
    }
    return OptionalInt.empty();
  }

  double worstDb(Phase phase) {
    return levels(phase.first(), phase.last()).max().orElseThrow();
  }

  private double scatterDb(int first, int last) {
    return Moments.of(levels(first, last)).deviation();
  }

  private DoubleStream levels(int first, int last) {
    return IntStream.rangeClosed(first, last).mapToDouble(this::decibels);
  }

  private double mean(int first, int last) {
    return IntStream.rangeClosed(first, last).mapToDouble(this::msd).average().orElseThrow();
  }
}
