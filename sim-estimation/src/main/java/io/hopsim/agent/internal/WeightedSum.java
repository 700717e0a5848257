package io.hopsim.agent.internal;

import io.hopsim.agent.Mote;

/** Estimates times their weights, summed, and the sum of those weights. */
final class WeightedSum {
  private final double[][] sum;
  private final double[] weight;

  WeightedSum(Mote mote) {
    sum = new double[mote.dimension()][mote.lanes()];
    weight = new double[mote.lanes()];
  }

  /** Adds a mean of some weight, or with a sign of -1 takes it out. */
  WeightedSum add(double sign, double[][] mean, double[] weights) {
    Lanes.addScaled(weight, sign, weights);
    for (int m = 0; m < sum.length; m++) {
      Lanes.addProduct(sum[m], sign, weights, mean[m]);
    }
    return this;
  }

  WeightedSum add(double sign, WeightedSum other) {
    Lanes.addScaled(weight, sign, other.weight);
    for (int m = 0; m < sum.length; m++) {
      Lanes.addScaled(sum[m], sign, other.sum[m]);
    }
    return this;
  }

  /** Returns the mean in new arrays, or the fallback where nothing has any weight. */
  double[][] mean(double[][] fallback) {
    double[][] mean = Lanes.copy(sum);
    for (int m = 0; m < sum.length; m++) {
      Lanes.divide(mean[m], weight, fallback[m]);
    }
    return mean;
  }

  double[] weight() {
    return weight;
  }
}
