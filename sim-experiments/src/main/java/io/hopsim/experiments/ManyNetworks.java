package io.hopsim.experiments;

/** Sync against async at equal accuracy, averaged over 50 random networks. */
public final class ManyNetworks {
  private ManyNetworks() {}

  /** Runs config/many-networks.properties. */
  public static void main(String[] args) {
    Experiment.run("many-networks", args);
  }
}
