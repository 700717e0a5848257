package io.hopsim.experiments;

/** The 20-node trade-off: the exact MILP against Algorithm 1. */
public final class RandomTradeOff {
  private RandomTradeOff() {}

  /** Runs config/random-trade-off.properties. */
  public static void main(String[] args) {
    Experiment.run("random-trade-off", args);
  }
}
