package io.hopsim.experiments;

import io.hopsim.results.Results;

/** Accuracy and convergence rate on the tree, from 0 to 29 broadcasts. */
public final class TreeTradeOff {
  private TreeTradeOff() {}

  /** Runs config/tree-trade-off.properties. */
  public static void main(String[] args) {
    Results results = Experiment.run("tree-trade-off", args);
    double atc = Experiment.msd(results.outcome("atc"));
    results.outcomes("sync").stream()
        .filter(point -> Experiment.msd(point) <= atc)
        .findFirst()
        .ifPresent(
            point -> System.out.println("mATC first matches ATC at " + point.pointLabel() + "."));
  }
}
