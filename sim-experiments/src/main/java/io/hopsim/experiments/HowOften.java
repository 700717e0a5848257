package io.hopsim.experiments;

import io.hopsim.results.Outcome;
import java.util.Locale;

/** The paper's open question: how often nodes must revise their relays, with no planner. */
public final class HowOften {
  private HowOften() {}

  /** Runs config/how-often.properties, and prints the figures of the last quarter. */
  public static void main(String[] args) {
    for (Outcome outcome : Experiment.run("how-often", args).outcomes()) {
      System.out.printf(
          Locale.ROOT,
          "%-26s (P1) %.3e  %.2f dB  %.1f units%n",
          outcome.label(),
          outcome.number("achieved_objective").orElse(Double.NaN),
          Experiment.msd(outcome),
          outcome.number("steady_energy_per_iteration").orElse(Double.NaN));
    }
  }
}
