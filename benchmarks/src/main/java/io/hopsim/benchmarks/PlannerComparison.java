package io.hopsim.benchmarks;

import static io.hopsim.benchmarks.Comparison.heading;
import static io.hopsim.benchmarks.Comparison.row;

import io.hopsim.results.Outcome;
import io.hopsim.results.ResultFolder;
import io.hopsim.results.Results;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times the planner against the paper's formulation, and measures what a search on the MSD gains.
 */
final class PlannerComparison {
  private record Planned(double seconds, double megabytes, Outcome outcome) {
    String proof() {
      double gap =
          100
              * (1
                  - outcome.number("plan_bound").orElse(0)
                      / outcome.number("plan_objective").orElseThrow());
      return String.format(
          Locale.ROOT,
          "%.1f s, %s",
          seconds,
          outcome.text("plan_status").equals("optimal")
              ? "proven"
              : String.format(Locale.ROOT, "gap %.2f%%", gap));
    }

    String quality() {
      return String.format(
          Locale.ROOT,
          "%.2f dB in %s",
          outcome.msdDb().orElseThrow(),
          outcome.text("iterations_to_converge"));
    }
  }

  private PlannerComparison() {}

  static void run() {
    Map<String, String> problems = new LinkedHashMap<>();
    IntStream.of(10, 20, 40, 60, 80, 110, 180, 250)
        .forEach(budget -> problems.put("random20, " + budget, "budget.network=" + budget));
    problems.put("random100, 600", "include=config/random100.properties budget.network=600");
    layout("intel-mote_locs.txt", 7, 30).ifPresent(settings -> problems.put("Intel, 30", settings));
    heading("network, budget", "SCIP", "ojAlgo", "McCormick form on SCIP");
    problems.forEach(
        (name, settings) ->
            row(
                "%s | %s",
                name,
                Stream.of("scip", "ojalgo", "scip planner.formulation=mccormick")
                    .map(
                        solver ->
                            plan(settings + " planner.time-limit=30s planner.solver=" + solver)
                                .proof())
                    .collect(Collectors.joining(" | "))));

    heading("network, budget", "`milp`", "`msd`", "its time", "with optimised weights");
    problems.forEach(
        (name, settings) -> {
          Planned searched = plan(settings + " planner.method=msd");
          row(
              "%s | %s | %s | %.0f s | %s",
              name,
              plan(settings).quality(),
              searched.quality(),
              searched.seconds(),
              plan(settings + " planner.method=msd planner.weights=optimized").quality());
        });

    Map<String, String> large = new LinkedHashMap<>();
    layout("iotlab-grenoble.csv", 1.5, 150)
        .ifPresent(settings -> large.put("IoT-LAB, 250 nodes, 150", settings));
    large.put(
        "generated, 1000 nodes, 600",
        "network.generator=random network.size=1000 energy.cost=unit budget.network=600");
    heading("network, budget", "`auto`", "memory", "without SCIP");
    large.forEach(
        (name, settings) -> {
          Planned planned = plan(settings);
          row(
              "%s | %s | %.0f MB | %s",
              name,
              planned.proof(),
              planned.megabytes(),
              plan(settings + " planner.solver=ojalgo").proof());
        });
  }

  /**
   * Other people's layouts are not part of the project. HOPSIM_DATA names a folder that has them.
   */
  private static Optional<String> layout(String file, double range, int budget) {
    Path path = Path.of(System.getenv().getOrDefault("HOPSIM_DATA", "."), file);
    if (!Files.exists(path)) {
      System.err.println("skipping " + file + ", which is not in HOPSIM_DATA");
      return Optional.empty();
    }
    return Optional.of(
        "network.nodes="
            + path
            + " network.range="
            + range
            + " energy.cost=unit budget.network="
            + budget);
  }

  private static Planned plan(String settings) {
    Path folder = ResultFolder.temporary();
    Measured run = Measured.hopsim(List.of("plan", "config/random20.properties"), folder, settings);
    return new Planned(
        run.find("planned .* in ([\\d.]+) s"),
        run.megabytes(),
        Results.load(folder).outcomes().get(0));
  }
}
