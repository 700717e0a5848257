package io.hopsim.agent;

/** Arithmetic across lanes, in loops that are plain enough for the JIT to vectorise. */
final class Lanes {
  private Lanes() {}

  static double[][] copy(double[][] vector) {
    double[][] copy = new double[vector.length][];
    for (int m = 0; m < vector.length; m++) {
      copy[m] = vector[m].clone();
    }
    return copy;
  }

  /** Sets y = a x. */
  static void scale(double[] y, double a, double[] x) {
    for (int lane = 0; lane < y.length; lane++) {
      y[lane] = a * x[lane];
    }
  }

  /** Adds a x to y. */
  static void addScaled(double[] y, double a, double[] x) {
    for (int lane = 0; lane < y.length; lane++) {
      y[lane] += a * x[lane];
    }
  }

  /** Adds a x z to y. */
  static void addProduct(double[] y, double a, double[] x, double[] z) {
    for (int lane = 0; lane < y.length; lane++) {
      y[lane] += a * x[lane] * z[lane];
    }
  }
}
