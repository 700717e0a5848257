package io.hopsim.experiments;

/** Sync against async under contention and under a schedule. */
public final class CsmaVsTdma {
  private CsmaVsTdma() {}

  /** Runs config/csma-vs-tdma.properties. */
  public static void main(String[] args) {
    Experiment.run("csma-vs-tdma", args);
  }
}
