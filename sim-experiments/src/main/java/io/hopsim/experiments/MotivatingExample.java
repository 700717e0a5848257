package io.hopsim.experiments;

import io.hopsim.results.Results;
import java.util.List;
import java.util.Locale;

/** The paper's opening example: relays on ATC's budget, and on half of it. */
public final class MotivatingExample {
  private MotivatingExample() {}

  /** Runs config/motivating-example.properties. */
  public static void main(String[] args) {
    Results results = Experiment.run("motivating-example", args);
    double atc = Experiment.msd(results.outcome("atc"));
    for (String variant : List.of("matc-8", "matc-4")) {
      System.out.printf(
          Locale.ROOT,
          "%s gains %.2f dB on ATC.%n",
          variant,
          atc - Experiment.msd(results.outcome(variant)));
    }
  }
}
