package io.hopsim.agent.internal;

import java.util.Arrays;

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

  /** Sets y to 1 wherever x is, where both hold only 0 and 1. */
  public static void or(double[] y, double[] x) {
    for (int lane = 0; lane < y.length; lane++) {
      y[lane] += x[lane] - y[lane] * x[lane];
    }
  }

  public static boolean any(double[] lanes) {
    for (double lane : lanes) {
      if (lane != 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns {@code yes} in the lanes that are 1, and {@code no} in the others. */
  public static double[] choose(double[] lanes, double[] yes, double[] no) {
    double[] chosen = new double[yes.length];
    for (int lane = 0; lane < yes.length; lane++) {
      chosen[lane] = lanes[lane] * yes[lane] + (1 - lanes[lane]) * no[lane];
    }
    return chosen;
  }

  public static double[][] choose(double[] lanes, double[][] yes, double[][] no) {
    double[][] chosen = new double[yes.length][];
    Arrays.setAll(chosen, m -> choose(lanes, yes[m], no[m]));
    return chosen;
  }

  /** Sets y = x z. */
  public static void multiply(double[] y, double[] x, double[] z) {
    for (int lane = 0; lane < y.length; lane++) {
      y[lane] = x[lane] * z[lane];
    }
  }
}
