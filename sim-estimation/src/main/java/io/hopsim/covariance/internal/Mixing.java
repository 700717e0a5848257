package io.hopsim.covariance.internal;

import java.util.Arrays;

/** Weighted sums over some of the rows or entries of a matrix. */
public final class Mixing {
  private Mixing() {}

  /** Sets {@code result} to a weighted sum of some rows. */
  public static void mix(double[] weights, double[][] rows, int[] which, double[] result) {
    Arrays.fill(result, 0);
    for (int i = 0; i < which.length; i++) {
      double[] row = rows[which[i]];
      double weight = weights[i];
      for (int column = 0; column < result.length; column++) {
        result[column] += weight * row[column];
      }
    }
  }

  public static double dot(double[] weights, double[] values, int[] which) {
    double sum = 0;
    for (int i = 0; i < which.length; i++) {
      sum += weights[i] * values[which[i]];
    }
    return sum;
  }
}
