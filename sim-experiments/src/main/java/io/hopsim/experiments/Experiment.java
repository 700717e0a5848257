package io.hopsim.experiments;

import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import io.hopsim.scenario.Scenario;
import io.hopsim.study.Study;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What the experiment classes share: run a scenario of config/, and show the results. */
final class Experiment {
  private Experiment() {}

  static Results run(String name, String... args) {
    Scenario scenario =
        Scenario.load("config/" + name + ".properties")
            .withAll(Stream.of(args).filter(arg -> arg.contains("=")).toList());
    String folder =
        Stream.of(args).filter(arg -> !arg.contains("=")).findFirst().orElse("results/" + name);
    Results results = Study.of(scenario).near(Path.of(folder)).run();
    System.out.println(results);
    System.out.println(
        "Report: " + results.folder().resolve("report.html").toAbsolutePath().toUri());
    return results;
  }

  /** Returns a case's steady MSD in dB, or NaN if it has none. */
  static double msd(Outcome outcome) {
    return outcome.msdDb().orElse(Double.NaN);
  }
}
