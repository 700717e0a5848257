package io.hopsim.experiments;

/** Algorithm 2 and cATC as the parameter, the noise and the budgets change. */
public final class Adaptation {
  private Adaptation() {}

  /** Runs config/adaptation.properties. */
  public static void main(String[] args) {
    Experiment.run("adaptation", args);
  }
}
