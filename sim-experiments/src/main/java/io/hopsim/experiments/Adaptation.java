package io.hopsim.experiments;

import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import io.hopsim.results.Sheet;
import java.util.Locale;

/** Algorithm 2 and cATC as the parameter, the noise and the budgets change. */
public final class Adaptation {
  private Adaptation() {}

  /** Runs config/adaptation.properties. */
  public static void main(String[] args) {
    Results results = Experiment.run("adaptation", args);
    for (Outcome outcome : results.outcomes()) {
      System.out.print(outcome.variant() + " settles at");
      for (int end = 1000; end <= outcome.table(Sheet.CURVES).rows(); end += 1000) {
        System.out.printf(Locale.ROOT, " %.2f", Experiment.msdBefore(end, outcome));
      }
      System.out.println(" dB in the three phases.");
    }
  }
}
