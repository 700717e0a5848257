package io.hopsim.experiments;

/** The balancing rule with alpha at 0, at its optimum, and at 1. */
public final class BalancingAlpha {
  private BalancingAlpha() {}

  /** Runs config/balancing-alpha.properties. */
  public static void main(String[] args) {
    Experiment.run("balancing-alpha", args);
  }
}
