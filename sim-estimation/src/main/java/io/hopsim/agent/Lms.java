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
    double[][] regressors = sample.regressors();
    Lanes.scale(gains, stepSize, sample.measurements());
    for (int m = 0; m < estimate.length; m++) {
      Lanes.addProduct(gains, -stepSize, regressors[m], estimate[m]);
    }
    double[][] adapted = Lanes.copy(estimate);
    for (int m = 0; m < estimate.length; m++) {
      Lanes.addProduct(adapted[m], 1, regressors[m], gains);
    }
    return adapted;
  }
}
