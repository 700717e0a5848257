package io.hopsim.experiments;

/** Planning for the MSD itself against the paper's MILP. */
public final class MsdTradeOff {
  private MsdTradeOff() {}

  /** Runs config/msd-trade-off.properties. */
  public static void main(String[] args) {
    Experiment.run("msd-trade-off", args);
  }
}
