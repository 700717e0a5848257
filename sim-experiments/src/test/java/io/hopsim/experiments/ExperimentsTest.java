package io.hopsim.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hopsim.results.ResultFolder;
import io.hopsim.results.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Runs every experiment class small, and holds its results to their recorded fingerprint. */
class ExperimentsTest {
  /** These make dozens of plans, or run dozens of cases. */
  private static final Set<String> SLOW =
      Set.of(
          "ManyNetworks",
          "RandomTradeOff",
          "MsdTradeOff",
          "TreeTradeOff",
          "EnergyToConverge",
          "Frontier",
          "RealRadio",
          "Dependable",
          "HowOften");

  private static final Map<String, List<String>> SHORTCUTS =
      Map.of(
          "EnergyToConverge",
          List.of("variant.cta-game.run.trials=2"),
          "Frontier",
          List.of(
              "compare.at=equal-step",
              "run.iterations=120",
              "variant.matc.planner.effort=0.01",
              "variant.designed.planner.effort=0.01"),
          // Without a gap, ojAlgo runs into the time limit, and the bound depends on the machine.
          "RealRadio",
          List.of("planner.gap=0.1"),
          "Dependable",
          List.of("run.iterations=400", "variants=atc, design-repaired"));

  @ParameterizedTest
  @CsvFileSource(resources = "/fingerprints.csv", numLinesToSkip = 1)
  void runsAndGivesTheRecordedResults(String name, String fingerprint, @TempDir Path temporary)
      throws Exception {
    assumeTrue(Boolean.getBoolean("slow") || !SLOW.contains(name), "it runs with -Dslow");
    Path folder = temporary.resolve("out");
    // SCIP may break ties differently on another platform.
    List<String> args =
        new ArrayList<>(
            List.of(
                folder.toString(), "run.trials=2", "planner.solver=ojalgo", "planner.effort=0.01"));
    args.addAll(SHORTCUTS.getOrDefault(name, List.of()));

    Class.forName("io.hopsim.experiments." + name)
        .getMethod("main", String[].class)
        .invoke(null, (Object) args.toArray(String[]::new));
    Results results = Results.load(folder);
    assertThat(results.outcomes()).allMatch(outcome -> outcome.text("status").equals("ok"));
    assertThat(results.fingerprint())
        .as("if the change is meant, record " + name + "," + results.fingerprint())
        .isEqualTo(fingerprint);
  }

  @Test
  void everyClassHasAFingerprintAndARunConfiguration() throws IOException {
    List<String> recorded =
        Files.readAllLines(Path.of("src/test/resources/fingerprints.csv")).stream()
            .skip(1)
            .map(line -> line.replaceFirst(",.*", ""))
            .toList();
    assertThat(
            ResultFolder.filesIn(Path.of("src/main/java/io/hopsim/experiments")).stream()
                .map(file -> file.getFileName().toString().replace(".java", ""))
                .filter(name -> !name.matches("Experiment|package-info")))
        .containsExactlyInAnyOrderElementsOf(recorded)
        .allMatch(name -> Files.exists(Path.of("../.run", name + ".run.xml")));
  }
}
