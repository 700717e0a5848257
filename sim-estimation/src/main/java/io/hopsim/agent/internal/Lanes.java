package io.hopsim.agent.internal;

import io.hopsim.lanes.internal.LaneSet;

/**
 * Arithmetic across lanes, in loops that are plain enough for the JIT to vectorise. Entering a
 * vectorised loop costs more than one lane's work, so a single lane skips it.
 */
public final class Lanes {
  private Lanes() {}

  public static double[][] copy(double[][] vector) {
    double[][] copy = new double[vector.length][];
    for (int m = 0; m < vector.length; m++) {
      copy[m] = vector[m].length == 1 ? new double[] {vector[m][0]} : vector[m].clone();
    }
    return copy;
  }

  public static double[][] copyInto(double[][] target, double[][] vector) {
    for (int m = 0; m < vector.length; m++) {
      System.arraycopy(vector[m], 0, target[m], 0, vector[m].length);
    }
    return target;
  }

  /** Copies some lanes, and leaves the others. */
  public static void copyInto(double[][] target, double[][] vector, LaneSet lanes) {
    for (int m = 0; m < vector.length; m++) {
      lanes.copy(vector[m], target[m]);
    }
  }

  /** Sets y = a x. */
  public static void scale(double[] y, double a, double[] x) {
    if (y.length == 1) {
      y[0] = a * x[0];
      return;
    }
    for (int lane = 0; lane < y.length; lane++) {
      y[lane] = a * x[lane];
    }
  }

  /** Adds a x to y. */
  public static void addScaled(double[] y, double a, double[] x) {
    if (y.length == 1) {
      y[0] += a * x[0];
      return;
    }
    for (int lane = 0; lane < y.length; lane++) {
      y[lane] += a * x[lane];
    }
  }

  /** Adds a x z to y. */
  public static void addProduct(double[] y, double a, double[] x, double[] z) {
    if (y.length == 1) {
      y[0] += a * x[0] * z[0];
      return;
    }
    for (int lane = 0; lane < y.length; lane++) {
      y[lane] += a * x[lane] * z[lane];
    }
  }

  /** Sets y to x wherever that is more. */
  public static void raise(double[] y, double[] x) {
    for (int lane = 0; lane < y.length; lane++) {
      y[lane] = Math.max(y[lane], x[lane]);
    }
  }

  public static double squaredDistance(double[][] a, double[][] b, int lane) {
    double sum = 0;
    for (int m = 0; m < a.length; m++) {
      double difference = a[m][lane] - b[m][lane];
      sum += difference * difference;
    }
    return sum;
  }

  /** Divides y by x, and takes the fallback where x is not above zero. */
  public static void divide(double[] y, double[] x, double[] fallback) {
    for (int lane = 0; lane < y.length; lane++) {
      y[lane] = x[lane] <= 0 ? fallback[lane] : y[lane] / x[lane];
    }
  }
}
