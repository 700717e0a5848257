package io.hopsim.experiments;

/** The lifetime of ATC against mATC on batteries. */
public final class Lifetime {
  private Lifetime() {}

  /** Runs config/lifetime.properties. */
  public static void main(String[] args) {
    Experiment.run("lifetime", args);
  }
}
