package io.hopsim.results;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.scenario.Scenario;
import io.hopsim.study.Studies;
import io.hopsim.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that releases stored. They must open in every later version, so never edit them. */
class CompatibilityTest {
  private static final Path STORED = Path.of("src/test/resources/compatibility/0.1.0");

  @ParameterizedTest
  @ValueSource(strings = {"study.properties", "results/scenario.properties"})
  void aDesignOfFirmwareFormatThreeRepairsItselfAsStored(String scenario) {
    Path stored = STORED.resolveSibling("0.3.0");
    Results results = Results.load(stored.resolve("results"));
    assertThat(Results.fingerprint(results.folder())).isEqualTo(results.fingerprint());
    Results again = Studies.run(Scenario.load(stored.resolve(scenario)));
    assertThat(again.fingerprint()).isEqualTo(results.fingerprint());
    Outcome repaired = results.outcome("repaired");
    for (Sheet sheet : List.of(Sheet.REPAIRS, Sheet.DESIGN, Sheet.ENERGY)) {
      Table table = repaired.table(sheet);
      assertThat(table.rows()).as("%s", sheet).isPositive();
      for (String column : table.columns()) {
        assertThat(again.outcome("repaired").table(sheet).text(column, 0))
            .as(column)
            .isEqualTo(table.text(column, 0));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"study.properties", "results/scenario.properties"})
  void designsOfFirmwareFormatTwoGiveTheirStoredResults(String scenario) {
    Path stored = STORED.resolveSibling("0.2.0");
    Results results = Results.load(stored.resolve("results"));
    assertThat(results.outcomes())
        .extracting(outcome -> outcome.table(Sheet.ROUTES).rows())
        .containsExactly(4, 7);
    assertThat(Studies.run(Scenario.load(stored.resolve(scenario))).fingerprint())
        .isEqualTo(results.fingerprint());
  }

  @Test
  void aStoredFolderLoadsWholeAndRedraws(@TempDir Path folder) {
    Results results = Results.load(STORED.resolve("results"));
    assertThat(Results.fingerprint(results.folder())).isEqualTo(results.fingerprint());
    assertThat(results.outcomes())
        .extracting(Outcome::label)
        .containsExactly(
            "planned, relay.mode=sync",
            "planned, relay.mode=async",
            "loaded, relay.mode=sync",
            "loaded, relay.mode=async");
    Outcome last = results.outcomes().get(3);
    assertThat(
            Stream.of(Sheet.SUMMARY, Sheet.CURVES, Sheet.NODES, Sheet.LINKS, Sheet.DIFFERENCES)
                .map(sheet -> last.table(sheet).rows()))
        .containsExactly(1, 12, 3, 4, 1);
    Shell.hopsim("report", results.writeTo(folder)).succeeded();
    assertThat(folder.resolve("figures/msd-iteration.svg")).isNotEmptyFile();
  }

  @ParameterizedTest
  @ValueSource(strings = {"study.properties", "results/scenario.properties"})
  void aStoredScenarioAndItsFirmwareGiveTheStoredFigures(String scenario) {
    Function<Results, List<String>> figures =
        results ->
            results.outcomes().stream()
                .flatMap(
                    outcome ->
                        Stream.of(
                                "steady_msd_db",
                                "theory_msd_db",
                                "plan_objective",
                                "energy_per_iteration")
                            .map(outcome::text))
                .toList();
    assertThat(figures.apply(Studies.run(Scenario.load(STORED.resolve(scenario)))))
        .isEqualTo(figures.apply(Results.load(STORED.resolve("results"))));
  }
}
