package io.hopsim.agent.internal;

import io.hopsim.agent.Estimator;
import io.hopsim.agent.Mote;
import io.hopsim.agent.Sample;
import io.hopsim.firmware.Rounds;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One node's estimates: the one that it adapts in every iteration, and the one that it reports. */
public final class Learner {
  /**
   * How a node learns.
   *
   * @param combineFirst whether it reports the adapted estimate, as in CTA
   * @param variance what estimates its composite variance, if its messages carry that
   */
  public record Settings(
      Estimator estimator, boolean combineFirst, Optional<VarianceEstimator> variance) {}

  private static final double[] NO_PRECISION = {};

  /** The last combination, and between rounds all that has been adapted onto it. */
  final double[][] current;

  private final Estimator estimator;
  private final @Nullable VarianceEstimator variance;
  private final Rounds rounds;
  private final boolean combineFirst;

  /**
   * Whether nobody reads an estimate after its iteration, so that its arrays can be used again. New
   * ones would keep the garbage collector busy for half the run of a large network.
   */
  private final boolean recycles;

  private double[][] adapted;
  private double[][] reported;

  Learner(Mote mote, Settings settings, boolean recycles) {
    this.recycles = recycles && !settings.combineFirst();
    estimator = settings.estimator();
    variance = settings.variance().orElse(null);

    rounds = mote.rounds();
    combineFirst = settings.combineFirst();
    current = new double[mote.dimension()][mote.lanes()];
    adapted = Lanes.copy(current);
    reported = Lanes.copy(current);
  }

  void adapt(@Nullable Sample sample) {
    adapted = recycles ? Lanes.copyInto(adapted, current) : Lanes.copy(current);
    if (sample != null) {
      estimator.adapt(adapted, sample);
      if (variance != null) {
        variance.update(current, adapted, sample);
      }
    }
  }

  double[][] shared() {
    return estimator.share(adapted);
  }

  /** Returns 1 / gamma^2 by lane, or nothing if it is not estimated. */
  double[] precision() {
    return variance == null ? NO_PRECISION : variance.precision();
  }

  /** Ends an iteration. In a round, {@link #current} must hold the combination by now. */
  void finish(boolean isRound) {
    if (isRound) {
      estimator.fuse(current, adapted);
    } else {
      Lanes.copyInto(current, adapted);
    }
    if (!rounds.holdsReports()) {
      // From a common start, CTA's estimates are exactly ATC's intermediate ones.
      reported = combineFirst ? adapted : current;
    } else if (isRound) {
      Lanes.copyInto(reported, current);
    }
  }

  double[][] reported() {
    return reported;
  }
}
