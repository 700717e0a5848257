package io.hopsim.exchange.internal.common;

import io.hopsim.agent.Mote;
import io.hopsim.agent.internal.Lanes;
import io.hopsim.lanes.internal.LaneSet;

/** Estimates times their weights, summed, and the sum of those weights. */
public final class WeightedSum {
  private final double[][] sum;
  private final double[] weight;

  public WeightedSum(Mote mote) {
    sum = Lanes.zeros(mote.dimension(), mote.lanes());
    weight = new double[mote.lanes()];
  }

  /** Adds a mean of some weight, or with a sign of -1 takes it out. */
  public WeightedSum add(double sign, double[][] mean, double[] weights) {
    Lanes.addScaled(weight, sign, weights);
    for (int m = 0; m < sum.length; m++) {
      Lanes.addProduct(sum[m], sign, weights, mean[m]);
    }
    return this;
  }

  /** Adds a mean of some weight, in some lanes only. */
  public void add(double[][] mean, double[] weights, LaneSet lanes) {
    if (lanes.fills(weight.length)) {
      add(1, mean, weights);
      return;
    }
    double[] present = weights.clone();
    lanes.clearOthers(present);
    add(1, mean, present);
  }

  /** Becomes another sum in some lanes. */
  public void replace(WeightedSum other, LaneSet lanes) {
    lanes.copy(other.weight, weight);
    Lanes.copyInto(sum, other.sum, lanes);
  }

  public WeightedSum add(double sign, WeightedSum other) {
    Lanes.addScaled(weight, sign, other.weight);
    for (int m = 0; m < sum.length; m++) {
      Lanes.addScaled(sum[m], sign, other.sum[m]);
    }
    return this;
  }

  /** Returns the mean in new arrays, or the fallback where nothing has any weight. */
  public double[][] mean(double[][] fallback) {
    double[][] mean = Lanes.copy(sum);
    Lanes.divide(mean, weight, fallback);
    return mean;
  }

  public double[] weight() {
    return weight;
  }
}
