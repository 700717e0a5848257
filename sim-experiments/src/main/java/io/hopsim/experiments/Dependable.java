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
    Results lossy = Experiment.run("dependable", args);
    List<String> failures =
        new ArrayList<>(
            List.of(lossy.folder() + "-failure", "sweep." + FAILED + "=1..20", "run.trials=40"));
    // Each variant runs as it was deployed, with no new plan or step size.
    for (Outcome outcome : lossy.outcomes()) {
      String name = outcome.variant();
      Path firmware = lossy.folder().resolve("firmware/" + name + ".json").toAbsolutePath();
      failures.add("variant." + name + ".algorithm=" + outcome.text("agent"));
      failures.add("variant." + name + ".firmware.file=" + firmware);
    }
    Stream.of(args).filter(arg -> arg.startsWith("run.")).forEach(failures::add);
    Results results = Experiment.run("random20-lossy", failures.toArray(String[]::new));

    Map<String, Outcome> worst = new LinkedHashMap<>();
    for (Outcome outcome : results.outcomes()) {
      worst.merge(
          outcome.variant(),
          outcome,
          BinaryOperator.maxBy(Comparator.comparingDouble(Experiment::msd)));
    }
    worst.forEach(
        (variant, outcome) ->
            System.out.printf(
                Locale.ROOT,
                "%s is worst without node %s: %.2f dB on %.1f units%n",
                variant,
                outcome.point().get(FAILED),
                Experiment.msd(outcome),
                outcome.number("energy_per_iteration").orElse(Double.NaN)));
  }
}
