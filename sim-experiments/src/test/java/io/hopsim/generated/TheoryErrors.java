package io.hopsim.generated;

import io.hopsim.firmware.RelayMode;
import io.hopsim.results.Outcome;
import io.hopsim.results.ResultFolder;
import io.hopsim.results.Sheet;
import io.hopsim.scenario.Scenario;
import io.hopsim.settings.internal.text.Spelling;
import io.hopsim.study.Studies;
import io.hopsim.theory.Convergence;
import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;

/** Measures how far the theory under loss is from long simulations of random plans. */
public final class TheoryErrors {
  private static final int PLANS = 20;
  private static final int ITERATIONS = 5_000;
  private static final int TRIALS = 30;

  /** The start is forgotten by then, so that all the rest of a run counts. */
  private static final int SETTLED = 300;

  private TheoryErrors() {}

  /** Prints a row for each relay mode. */
  public static void main(String[] none) throws IOException {
    System.out.println("| mode | within 0.1 dB | mean error | largest |\n|---|---|---|---|");
    for (RelayMode mode : RelayMode.values()) {
      double[] errors = new double[PLANS];
      for (int seed = 0; seed < PLANS; seed++) {
        Scenario scenario =
            RandomPlans.lossy(100 + seed, mode, ResultFolder.temporary())
                .with("run.iterations", ITERATIONS)
                .with("run.trials", TRIALS);
        Outcome outcome = Studies.run(scenario).outcomes().get(0);
        double simulated =
            outcome
                .table(Sheet.CURVES)
                .numbers("msd_db")
                .skip(SETTLED)
                .map(db -> Math.pow(10, db / 10))
                .average()
                .orElseThrow();
        errors[seed] =
            Math.abs(
                outcome.number("theory_msd_db").orElseThrow() - Convergence.decibels(simulated));
      }
      DoubleSummaryStatistics all = Arrays.stream(errors).summaryStatistics();
      System.out.printf(
          Locale.ROOT,
          "| %s | %d of %d | %.2f dB | %.2f dB |%n",
          Spelling.of(mode),
          Arrays.stream(errors).filter(error -> error <= 0.1).count(),
          PLANS,
          all.getAverage(),
          all.getMax());
    }
  }
}
