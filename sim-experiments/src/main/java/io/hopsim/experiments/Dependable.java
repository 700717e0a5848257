package io.hopsim.experiments;

import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/**
 * What is left of each algorithm's accuracy with 20% loss, and then after its worst single failure.
 */
public final class Dependable {
  private static final String FAILED = "at.1.node.fail";

  private Dependable() {}

  /**
   * Takes a result folder, and overrides such as {@code run.trials=100}. The failures go beside it.
   */
  public static void main(String[] args) {
    Path lossy = Experiment.run("dependable", args).folder();
    List<String> failures =
        new ArrayList<>(List.of(lossy + "-failure", "sweep." + FAILED + "=1..20", "run.trials=40"));
    Stream.of(args).filter(arg -> arg.contains("=")).forEach(failures::add);
    Results results = Experiment.run("dependable", failures.toArray(String[]::new));

    Map<String, Outcome> worst = new LinkedHashMap<>();
    for (Outcome outcome : results.outcomes()) {
      worst.merge(
          outcome.text("variant"),
          outcome,
          BinaryOperator.maxBy(Comparator.comparingDouble(Experiment::msd)));
    }
    worst.forEach(
        (variant, outcome) ->
            System.out.printf(
                Locale.ROOT,
                "%s is worst without node %s: %.2f dB on %.1f units%n",
                variant,
                outcome.text(FAILED),
                Experiment.msd(outcome),
                outcome.number("energy_per_iteration").orElse(Double.NaN)));
  }
}
