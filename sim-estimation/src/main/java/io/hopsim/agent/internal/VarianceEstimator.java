package io.hopsim.agent.internal;

import io.hopsim.agent.Mote;
import io.hopsim.agent.Sample;
import java.util.Arrays;

/** The paper's moving-average estimate of a node's own composite variance. */
public final class VarianceEstimator {
  /** Keeps the precision finite while the estimate is still zero. */
  private static final double LEAST_VARIANCE = 1e-150;

  private final double alpha;
  private final double discount;
  private final double stepSize;
  private final double[] stepPower;
  private final double[] contraction;

  /** The lower triangle of the regressor covariance, row by row. */
  private final double[][] covariance;

  private double[] precision;

  public VarianceEstimator(Mote mote, double alpha, double discount) {
    this.alpha = alpha;
    this.discount = discount;
    stepSize = mote.stepSize();
    stepPower = new double[mote.lanes()];
    contraction = new double[mote.lanes()];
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
    Lanes.addSquaredDistance(next, after, before);
    Arrays.fill(contraction, 0);
    int entry = 0;
    for (int row = 0; row < regressors.length; row++) {
      for (int column = 0; column <= row; column++) {
        follow(covariance[entry++], regressors[row], regressors[column], row == column);
      }
    }
    for (int lane = 0; lane < next.length; lane++) {
      stepPower[lane] += discount * (next[lane] - stepPower[lane]);
      next[lane] = 1 / (LEAST_VARIANCE + alpha * stepPower[lane] + (1 - alpha) * contraction[lane]);
    }
    precision = next;
  }

  /** Follows one entry of R. The trace of (I - mu R)^2 is the sum of its squared entries. */
  private void follow(double[] average, double[] row, double[] column, boolean diagonal) {
    double identity = diagonal ? 1 : 0;
    double copies = diagonal ? 1 : 2;
    for (int lane = 0; lane < average.length; lane++) {
      average[lane] += discount * (row[lane] * column[lane] - average[lane]);
      double element = identity - stepSize * average[lane];
      contraction[lane] += copies * element * element;
    }
  }
}
