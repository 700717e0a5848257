package io.hopsim.kalman.internal;

import io.hopsim.agent.Sample;
import io.hopsim.agent.internal.Lanes;
import java.util.Arrays;

/**
 * The error covariance P of a Kalman filter for a parameter that takes a random walk, in each lane.
 * It takes samples one at a time, which equals taking them together and needs no inverse.
 */
final class KalmanFilter {
  private final double[][][] covariance;
  private final double[][] gain;
  private final double[] innovation;
  private final double[] innovationVariance;

  /** Starts with P = I. */
  KalmanFilter(int dimension, int lanes) {
    covariance = new double[dimension][dimension][lanes];
    gain = new double[dimension][lanes];
    innovation = new double[lanes];
    innovationVariance = new double[lanes];
    predict(1);
  }

  /** Adds a variance to each component. */
  void predict(double variance) {
    for (int m = 0; m < covariance.length; m++) {
      for (int lane = 0; lane < innovation.length; lane++) {
        covariance[m][m][lane] += variance;
      }
    }
  }

  /** Takes a sample into P, and into an estimate in place. */
  void correct(double[][] estimate, Sample sample, double noiseVariance) {
    double[][] regressors = sample.regressors();
    Arrays.fill(innovationVariance, noiseVariance);
    Lanes.scale(innovation, 1, sample.measurements());
    for (int row = 0; row < gain.length; row++) {
      Arrays.fill(gain[row], 0);
      for (int column = 0; column < gain.length; column++) {
        Lanes.addProduct(gain[row], 1, covariance[row][column], regressors[column]);
      }
      Lanes.addProduct(innovationVariance, 1, regressors[row], gain[row]);
      Lanes.addProduct(innovation, -1, regressors[row], estimate[row]);
    }
    for (int row = 0; row < gain.length; row++) {
      subtractOverVariance(estimate[row], -1, gain[row], innovation);
      for (int column = 0; column < gain.length; column++) {
        subtractOverVariance(covariance[row][column], 1, gain[row], gain[column]);
      }
    }
  }

  /** Multiplying first keeps P exactly symmetric. */
  private void subtractOverVariance(double[] target, double sign, double[] some, double[] others) {
    for (int lane = 0; lane < target.length; lane++) {
      target[lane] -= sign * (some[lane] * others[lane]) / innovationVariance[lane];
    }
  }
}
