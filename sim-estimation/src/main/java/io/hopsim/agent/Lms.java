package io.hopsim.agent;

/** The adaptation step of least mean squares. */
public final class Lms {
  private final double stepSize;
  private final double[] gains;

  /** Prepares the step for one node. */
  public Lms(Mote mote) {
    stepSize = mote.stepSize();
    gains = new double[mote.lanes()];
  }

  /** Returns w + mu u' (d - u w) in new arrays. */
  public double[][] adapt(double[][] estimate, Sample sample) {
    return step(Lanes.copy(estimate), sample);
  }

  /** Adapts an estimate in place, and returns it. */
  double[][] step(double[][] estimate, Sample sample) {
    double[][] regressors = sample.regressors();
    Lanes.scale(gains, stepSize, sample.measurements());
    for (int m = 0; m < estimate.length; m++) {
      Lanes.addProduct(gains, -stepSize, regressors[m], estimate[m]);
    }
    for (int m = 0; m < estimate.length; m++) {
      Lanes.addProduct(estimate[m], 1, regressors[m], gains);
    }
    return estimate;
  }
}
