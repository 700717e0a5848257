package io.hopsim.covariance.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The moments of the weights in a mean over whichever sources get through to the root of a tree.
 * One hop is a star. Writing 1 / G as the integral of exp(-t G) makes each moment a product over
 * the tree's links, which are independent.
 */
public final class RandomMean {
  /** The trapezoid rule in log t gives second moments to six digits at this step. */
  private static final double STEP = 0.5;

  private static final double LEAST_GAIN = 1e-12;

  /** E[a_l]. */
  public final double[] mean;

  /** Cov(a_l, a_m). */
  public final double[][] covariance;

  /** For source l, how much each weight is larger on average if l gets through than if not. */
  public final double[][] response;

  /**
   * Integrates. The root comes first, and every parent before its children.
   *
   * @param deliveries of the link from each source to its parent
   */
  public RandomMean(double[] weights, int[] parents, double[] deliveries) {
    int size = weights.length;
    double total = Arrays.stream(weights).sum();
    double[] gains =
        Arrays.stream(weights).map(weight -> Math.max(LEAST_GAIN, weight / total)).toArray();
    int[][] meeting = new int[size][size];
    double[] through = new double[size];
    for (int l = 0; l < size; l++) {
      through[l] = l == 0 ? 1 : through[parents[l]] * deliveries[l];
      for (int m = 0; m <= l; m++) {
        meeting[l][m] = m == l ? l : meeting[Math.max(parents[l], m)][Math.min(parents[l], m)];
      }
    }
    covariance = new double[size][size];
    response = new double[size][size];
    for (double t = 1e-8; t < 40 / gains[0]; t *= StrictMath.exp(STEP)) {
      add(t, gains, parents, deliveries, meeting);
    }
    mean = IntStream.range(0, size).mapToDouble(l -> gains[l] * response[l][l]).toArray();
    double sum = Arrays.stream(mean).sum();
    Arrays.setAll(mean, l -> mean[l] / sum);
    for (int l = 0; l < size; l++) {
      for (int m = 0; m <= l; m++) {
        double joint = response[l][m] / sum;
        covariance[l][m] = gains[l] * gains[m] * covariance[l][m] - mean[l] * mean[m];
        covariance[m][l] = covariance[l][m];
        response[l][m] = slope(gains[m] * joint, mean[m], through[l]);
        response[m][l] = slope(gains[l] * joint, mean[l], through[m]);
      }
    }
  }

  private static double slope(double product, double mean, double chance) {
    return chance * (1 - chance) < 1e-6 ? 0 : (product - mean * chance) / (chance * (1 - chance));
  }

  /** Adds E[X_l X_m exp(-t G)] at one t to both integrals. X marks a source that gets through. */
  private void add(double t, double[] gains, int[] parents, double[] deliveries, int[][] meeting) {
    int size = gains.length;
    double[] subtree = Arrays.stream(gains).map(gain -> StrictMath.exp(-t * gain)).toArray();
    double[] given = new double[size];
    for (int l = size - 1; l > 0; l--) {
      double either = 1 - deliveries[l] + deliveries[l] * subtree[l];
      subtree[parents[l]] *= either;
      given[l] = either == 0 ? 1 : deliveries[l] * subtree[l] / either;
    }
    for (int l = 0; l < size; l++) {
      given[l] = l == 0 ? 1 : given[l] * given[parents[l]];
      for (int m = 0; m <= l && given[l] > 0; m++) {
        double joint = STEP * t * subtree[0] * given[m] * (given[l] / given[meeting[l][m]]);
        response[l][m] += joint;
        covariance[l][m] += t * joint;
      }
    }
  }
}
