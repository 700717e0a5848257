package io.hopsim.agent.internal;

import io.hopsim.agent.Mote;
import io.hopsim.agent.Sample;

/** The paper's moving-average estimate of a node's own composite variance. */
final class VarianceEstimator {
  /** Keeps the precision finite while the estimate is still zero. */
  private static final double LEAST_VARIANCE = 1e-150;

  private final double alpha;
  private final double discount;
  private final double stepSize;
  private final double[] stepPower;

  /** The lower triangle of the regressor covariance, row by row. */
  private final double[][] covariance;

  private double[] precision;

  VarianceEstimator(Mote mote, double alpha, double discount) {
    this.alpha = alpha;
    this.discount = discount;
    stepSize = mote.stepSize();
    stepPower = new double[mote.lanes()];
    covariance = new double[mote.dimension() * (mote.dimension() + 1) / 2][mote.lanes()];
    precision = new double[mote.lanes()];
  }

  /** Returns 1 / gamma^2 by lane. It is zero before the first sample: such a node knows nothing. */
  double[] precision() {
    return precision;
  }

  void update(double[][] before, double[][] after, Sample sample) {
    double[][] regressors = sample.regressors();
    double[] next = new double[stepPower.length];
    for (int lane = 0; lane < next.length; lane++) {
      double squaredStep = 0;
      double contraction = 0;
      int entry = 0;
      for (int row = 0; row < regressors.length; row++) {
        double step = after[row][lane] - before[row][lane];
        squaredStep += step * step;
        for (int column = 0; column <= row; column++) {
          double[] average = covariance[entry++];
          average[lane] +=
              discount * (regressors[row][lane] * regressors[column][lane] - average[lane]);
          // The trace of (I - mu R)^2 is the sum of its squared entries.
          double element = (row == column ? 1 : 0) - stepSize * average[lane];
          contraction += (row == column ? 1 : 2) * element * element;
        }
      }
      stepPower[lane] += discount * (squaredStep - stepPower[lane]);
      next[lane] = 1 / (LEAST_VARIANCE + alpha * stepPower[lane] + (1 - alpha) * contraction);
    }
    precision = next;
  }
}
