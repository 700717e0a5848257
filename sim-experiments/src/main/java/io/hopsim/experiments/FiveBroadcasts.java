package io.hopsim.experiments;

/** The paper's comparison of sync, async and ATC at five broadcasts. */
public final class FiveBroadcasts {
  private FiveBroadcasts() {}

  /** Runs config/five-broadcasts.properties. */
  public static void main(String[] args) {
    Experiment.run("five-broadcasts", args);
  }
}
