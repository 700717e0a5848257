package io.hopsim.experiments;

/** The optimal information neighbours of the 20-node network at three budgets. */
public final class NeighborConfigurations {
  private NeighborConfigurations() {}

  /** Runs config/neighbor-configurations.properties. */
  public static void main(String[] args) {
    Experiment.run("neighbor-configurations", args);
  }
}
