package io.hopsim.agent;

import io.hopsim.agent.internal.Lanes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The adaptation step of least mean squares. */
public final class Lms {
  /** Keeps a regressor of zero from dividing by zero. */
  static final double LEAST_EPSILON = 1e-9;

  private final double stepSize;
  private final double epsilon;
  private final double[] gains;

  /** The squared norm of the regressor by lane, if the step is divided by it. */
  private final double @Nullable [] norms;

  /** Prepares the step for one node. */
  public Lms(Mote mote) {
    this(mote, false);
  }

  /** Prepares the step, or that of NLMS. */
  public Lms(Mote mote, boolean normalized) {
    this(mote, normalized, LEAST_EPSILON);
  }

  /** As the other, with what NLMS adds to the squared norm before it divides by it. */
  public Lms(Mote mote, boolean normalized, double epsilon) {
    this.epsilon = epsilon;
    norms = normalized ? new double[mote.lanes()] : null;
    stepSize = mote.stepSize();
    gains = new double[mote.lanes()];
  }

  /** Returns w + mu u' (d - u w) in new arrays. */
  public double[][] adapt(double[][] estimate, Sample sample) {
    return adaptInPlace(Lanes.copy(estimate), sample);
  }

  /** Adapts an estimate in place, and returns it. */
  public double[][] adaptInPlace(double[][] estimate, Sample sample) {
    double[][] regressors = sample.regressors();
    Lanes.scale(gains, stepSize, sample.measurements());
    for (int m = 0; m < estimate.length; m++) {
      Lanes.addProduct(gains, -stepSize, regressors[m], estimate[m]);
    }
    if (norms != null) {
      Arrays.fill(norms, epsilon);
      for (double[] regressor : regressors) {
        Lanes.addProduct(norms, 1, regressor, regressor);
      }
      for (int lane = 0; lane < gains.length; lane++) {
        gains[lane] /= norms[lane];
      }
    }
    for (int m = 0; m < estimate.length; m++) {
      Lanes.addProduct(estimate[m], 1, regressors[m], gains);
    }
    return estimate;
  }
}
