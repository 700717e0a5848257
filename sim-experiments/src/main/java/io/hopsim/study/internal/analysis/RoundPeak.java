package io.hopsim.study.internal.analysis;

import io.hopsim.agent.Departure;
import io.hopsim.firmware.Rounds;
import io.hopsim.study.internal.analysis.LearningCurve.Phase;
import io.hopsim.study.internal.preparation.PreparedCase;
import java.util.function.IntToDoubleFunction;

/**
 * The steady MSD at the worst iteration of a round. The highest of many noisy means lies too high,
 * so the theory, or else the algorithm, says which iteration that is, and the trials say how bad.
 */
final class RoundPeak {
  /**
   * Among hundreds of iterations, noise alone seldom lifts one this many 95% half-widths above
   * another.
   */
  private static final double BEYOND_NOISE = 2.5;

  private final PreparedCase prepared;
  private final Measurement measured;
  private final Prediction theory;
  private final LearningCurve curve;

  RoundPeak(PreparedCase prepared, Measurement measured, Prediction theory, LearningCurve curve) {
    this.prepared = prepared;
    this.measured = measured;
    this.theory = theory;
    this.curve = curve;
  }

  /** Returns the peak in a phase's last quarter: as simulated, or else by the theory. */
  double msd(Phase phase) {
    if (!measured.exists()) {
      return theory.peak();
    }
    double mean = curve.steady(phase);
    if (prepared.every() == 1) {
      return mean;
    }
    // Where the MSD hardly swings, noise can put one iteration below the mean of all.
    return Math.max(mean, atAge(worstAge(phase), phase, measured::msd));
  }

  /** Returns about the 95% half-width of the whole run's peak, as a share of it. */
  double relativeSpread() {
    double ofMean = measured.steady.halfWidth() / measured.steady.mean();
    if (prepared.every() == 1 || !measured.exists()) {
      return ofMean;
    }
    return spreadAtAge(worstAge(curve.whole()), curve.whole());
  }

  /** Returns how many iterations after a combination the MSD is highest. */
  private int worstAge(Phase phase) {
    if (theory.round().isPresent()) {
      return theory.round().get().worst();
    }
    // Errors grow until a combination shows in the reports, which under CTA is an iteration later.
    Rounds rounds = prepared.workload().firmware().rounds();
    boolean showsLate = prepared.departs(Departure.COMBINES_FIRST) && !rounds.holdsReports();
    int expected = showsLate ? 0 : rounds.every() - 1;

    // Own clocks or poor weights can move the peak, but only more than noise may say so.
    int worst = expected;
    double noise = spreadAtAge(expected, phase);
    double toBeat = atAge(expected, phase, measured::msd) * (1 + BEYOND_NOISE * noise);
    for (int age = 0; age < rounds.every(); age++) {
      double msd = atAge(age, phase, measured::msd);
      if (msd > toBeat) {
        worst = age;
        toBeat = msd;
      }
    }
    return worst;
  }

  /**
   * Noise that outlasts a round is in the steady MSD's spread too, and the rest averages out over
   * the rounds. Together they are no more than the spread of a single iteration.
   */
  private double spreadAtAge(int age, Phase phase) {
    double single = atAge(age, phase, measured::relativeSpread);
    if (!phase.equals(curve.whole())) {
      return single; // Trials keep their own steady MSD only for the whole run.
    }
    double lasting = measured.steady.halfWidth() / measured.steady.mean();
    return Math.min(single, Math.hypot(lasting, single / Math.sqrt(wholeRounds(phase))));
  }

  /**
   * Returns a figure's mean over the last whole rounds of a phase, at one age. Iterations in which
   * no node is up, or which would come before the phase, do not count.
   */
  private double atAge(int age, Phase phase, IntToDoubleFunction figure) {
    int every = prepared.every();
    int latest = phase.last() - Math.floorMod(phase.last() - age, every);
    double sum = 0;
    int count = 0;
    for (int round = 0; round < wholeRounds(phase); round++) {
      int iteration = latest - round * every;
      if (iteration >= phase.first() && measured.nodesUp(iteration) > 0) {
        sum += figure.applyAsDouble(iteration);
        count++;
      }
    }
    return count == 0 ? 0 : sum / count;
  }

  /** Returns how many rounds fit in a phase's last quarter, but at least one. */
  private int wholeRounds(Phase phase) {
    return Math.max(1, (phase.last() - phase.steadyFrom() + 1) / prepared.every());
  }
}
