package io.hopsim.experiments;

import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import java.util.Locale;

/** The lifetime of ATC against mATC on batteries. */
public final class Lifetime {
  private Lifetime() {}

  /** Runs config/lifetime.properties. */
  public static void main(String[] args) {
    Results results = Experiment.run("lifetime", args);
    // The steady state of the summary is that of the survivors.
    for (Outcome outcome : results.outcomes()) {
      System.out.printf(
          Locale.ROOT,
          "%s has %.2f dB while all its nodes live.%n",
          outcome.variant(),
          Experiment.msdBefore(1000, outcome));
    }
  }
}
