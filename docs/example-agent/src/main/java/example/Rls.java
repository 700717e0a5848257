package example;

import io.hopsim.agent.Estimator;
import io.hopsim.agent.Mote;
import io.hopsim.agent.Sample;

/** Recursive least squares, which forgets old samples at the rate of the node's step size. */
public final class Rls implements Estimator {
  /** A large start says that nothing is known yet. */
  private static final double INITIAL_VARIANCE = 100;

  private final double forgetting;

  /** The inverse of the regressors' weighted covariance. */
  private final double[][] inverse;

  /** Lets a scenario name this class as its {@code estimator}. It then gets one lane. */
  public Rls(Mote mote) {
    forgetting = 1 - mote.stepSize();
    inverse = new double[mote.dimension()][mote.dimension()];
    for (int m = 0; m < inverse.length; m++) {
      inverse[m][m] = INITIAL_VARIANCE;
    }
  }

  @Override
  public void adapt(double[][] estimate, Sample sample) {
    int size = estimate.length;
    double[] direction = new double[size];
    double error = sample.measurements()[0];
    double scale = forgetting;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        direction[i] += inverse[i][j] * sample.regressors()[j][0];
      }
      error -= sample.regressors()[i][0] * estimate[i][0];
      scale += sample.regressors()[i][0] * direction[i];
    }
    for (int i = 0; i < size; i++) {
      estimate[i][0] += direction[i] * error / scale;
      for (int j = 0; j < size; j++) {
        inverse[i][j] = (inverse[i][j] - direction[i] * direction[j] / scale) / forgetting;
      }
    }
  }
}
