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

  /** Adds the squared distance between two vectors to y, one component after another. */
  public static void addSquaredDistance(double[] y, double[][] a, double[][] b) {
    for (int m = 0; m < a.length; m++) {
      addSquaredDifference(y, a[m], b[m]);
    }
  }

  private static void addSquaredDifference(double[] y, double[] x, double[] z) {
    if (y.length == 1) {
      y[0] += (x[0] - z[0]) * (x[0] - z[0]);
      return;
    }
    for (int lane = 0; lane < y.length; lane++) {
      double difference = x[lane] - z[lane];
      y[lane] += difference * difference;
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

  /** Divides each component of y by x, and takes the fallback where x is not above zero. */
  public static void divide(double[][] y, double[] x, double[][] fallback) {
    for (double[] component : y) {
      divide(component, x);
    }
    for (int lane = 0; lane < x.length; lane++) {
      if (x[lane] <= 0) {
        copyLane(y, fallback, lane);
      }
    }
  }

  /** Divides y by x. */
  public static void divide(double[] y, double[] x) {
    if (y.length == 1) {
      y[0] /= x[0];
      return;
    }
    for (int lane = 0; lane < y.length; lane++) {
      y[lane] /= x[lane];
    }
  }

  public static void copyLane(double[][] target, double[][] vector, int lane) {
    for (int m = 0; m < target.length; m++) {
      target[m][lane] = vector[m][lane];
    }
  }

  /** Returns a vector of zeros. Java makes both dimensions at once much more slowly. */
  public static double[][] zeros(int dimension, int lanes) {
    double[][] vector = new double[dimension][];
    for (int m = 0; m < dimension; m++) {
      vector[m] = new double[lanes];
    }
    return vector;
  }
}
