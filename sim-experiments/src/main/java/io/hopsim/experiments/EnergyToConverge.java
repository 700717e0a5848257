package io.hopsim.experiments;

/** The energy that mATC, Algorithm 2, cATC and CTA-game need to converge. */
public final class EnergyToConverge {
  private EnergyToConverge() {}

  /** Runs config/energy-to-converge.properties. */
  public static void main(String[] args) {
    Experiment.run("energy-to-converge", args);
  }
}
