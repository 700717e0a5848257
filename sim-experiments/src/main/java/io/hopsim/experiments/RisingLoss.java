package io.hopsim.experiments;

/** Sync against async as links lose more frames. */
public final class RisingLoss {
  private RisingLoss() {}

  /** Runs config/rising-loss.properties. */
  public static void main(String[] args) {
    Experiment.run("rising-loss", args);
  }
}
