package io.hopsim.results;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.results.internal.Ensemble;
import io.hopsim.results.internal.verdict.Verdict;
import io.hopsim.study.Studies;
import io.hopsim.testing.Shell;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The words that a user reads first must not claim more than the figures show. */
class SummaryTest {
  private static String summary(String... settings) {
    return Studies.run(Shell.tree(settings)).toString();
  }

  @Test
  void aPlainComparisonHasNoCaveats() {
    assertThat(summary("run.iterations=600", "at.100.model.noise-scale=2"))
        .doesNotContain("Only the nodes", "Left out", "disturbs");
  }

  @Test
  void accuracyIsThatOfTheSurvivors() {
    assertThat(summary("variant.async.at.20.node.fail=1, 2"))
        .contains("Only the nodes that are up count, and async ends with 6 of 8.");
  }

  @Test
  void aDivergedCaseIsNamedAndWinsNothing() {
    assertThat(summary("variant.async.lms.step-size=3", "run.iterations=400"))
        .containsPattern("Accuracy: \\S+ dB for sync; async diverges")
        .contains("Left out above: async (diverged).");
    assertThat(summary("sweep.lms.step-size=0.05, 3"))
        .contains("over the 2 points", "sync, lms.step-size=3 (diverged)");
  }

  @Test
  void aChangeJustBeforeTheLastQuarterIsPointedOut() {
    assertThat(summary("run.iterations=400", "at.290.model.parameter=1, 0, 0"))
        .contains("the change at iteration 290 disturbs the last quarter");
  }

  @Test
  void aLargeChangeIsNoDivergence() {
    assertThat(summary("at.50.model.parameter=1000, 0, 0")).doesNotContain("diverge");
  }

  @ParameterizedTest
  @CsvSource({
    "20ms, (20 s for async, 'Lifetime, to the first death: no winner'",
    "200ms, (200 s for async, 'async wins by outlasting the run'"
  })
  void aShortRunOutlastsNothingButIsProjected(String period, String projected, String unprojected) {
    Results results =
        Studies.run(
            Shell.tree(
                "algorithm=atc",
                "run.period=100ms",
                "battery.capacity=1000",
                "variant.sync.battery.capacity=30",
                "variant.async.run.period=" + period));
    assertThat(results.toString()).contains(projected, "Projected for async");
    List<Outcome> older = results.outcomes().stream().map(SummaryTest::withNoProjection).toList();
    assertThat(String.join("\n", Verdict.of(Ensemble.of(older))))
        .contains(unprojected)
        .doesNotContain("rojected", "lives longest");
  }

  /** Returns a case as a folder of 0.2.0 has it. */
  private static Outcome withNoProjection(Outcome outcome) {
    Table.Builder row = outcome.table(Sheet.SUMMARY).toBuilder();
    row.number("lifetime_days", Double.NaN).text("lifetime_from", "");
    return outcome.with(Sheet.SUMMARY, row.build());
  }

  @Test
  void mixedEnergyUnitsAreWrittenOut() {
    assertThat(summary("variant.async.energy.cost=cc2420").lines().limit(3))
        .anyMatch(line -> line.startsWith("sync") && line.contains(" 8 units"))
        .anyMatch(line -> line.startsWith("async") && line.contains(" J"));
  }
}
