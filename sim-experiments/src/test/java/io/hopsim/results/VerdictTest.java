package io.hopsim.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.scenario.Scenario;
import io.hopsim.study.Studies;
import io.hopsim.testing.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scenarios that invite a misleading verdict, and what it must and must not say of each. */
class VerdictTest {
  private static Results run(String name, String... settings) {
    Results results =
        Studies.run(
            Scenario.load(Path.of("src/test/resources/verdicts", name + ".properties"))
                .withAll(List.of(settings)));
    assertThat(results.toString())
        .doesNotContainPattern("\\d{4,}%|0\\.00\\d+%|tie at|NaN|Infinity");
    assertThat(Results.load(results.folder()).toString()).isEqualTo(results.toString());
    return results;
  }

  private static String line(Results results, String start) {
    return Summary.of(results).verdict().stream()
        .filter(line -> line.startsWith(start))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aDeadNetworkHasNoSteadyMsd() {
    Results results = run("dead-network");
    assertThat(results.outcome("atc").number("steady_msd_db")).isEmpty();
    assertThat(results.outcome("atc").table(Sheet.NODES).numbers("steady_msd_db")).isEmpty();
    assertThat(results.outcome("matc").number("first_death_iteration")).hasValue(100);
    assertThat(results.outcome("atc").number("first_death_iteration")).hasValue(300);
    assertThat(line(results, "Accuracy")).contains("before any node dies").doesNotContain("by 9");
    assertThat(line(results, "Lifetime")).contains("atc wins by a factor of 3 (300 iterations");
  }

  @Test
  void ratesCoverTheTimeAlive() {
    Results results = run("dead-time");
    for (String column :
        List.of(
            "energy_per_iteration", "broadcasts_per_iteration", "transmit_energy_per_iteration")) {
      assertThat(results.outcome("small").number(column).orElseThrow())
          .isCloseTo(results.outcome("big").number(column).orElseThrow(), withinPercentage(0.5));
    }
    assertThat(results.toString()).doesNotContain("small wins").contains("choose big for lifetime");
  }

  @Test
  void convergenceIsMeasuredBeforeAChangeWhichHasItsOwnRecovery() {
    Results results = run("late-change");
    Outcome outcome = results.outcome("default");
    assertThat(outcome.number("iterations_to_converge")).hasValue(48);
    Table change = outcome.table(Sheet.CHANGES);
    // A hundred times the noise is 20 dB more MSD.
    assertThat(
            change.number("after_msd_db", 0).orElseThrow()
                - outcome.number("opening_msd_db").orElseThrow())
        .isCloseTo(20, within(0.5));
    assertThat(change.number("iterations_to_recover", 0).orElseThrow()).isBetween(3.0, 12.0);
    assertThat(line(results, "Recovery")).contains("iteration 300");
  }

  @Test
  void aMoveAsLargeAsTheFirstTakesAsLongToFollow() {
    Outcome outcome =
        run(
                "late-change",
                "algorithm=atc",
                "at.300.model.noise-scale=",
                "at.300.model.parameter=0, 0",
                "run.trials=300")
            .outcome("default");
    assertThat(outcome.table(Sheet.CHANGES).number("iterations_to_recover", 0).orElseThrow())
        .isCloseTo(outcome.number("iterations_to_converge").orElseThrow(), within(2.0));
  }

  @Test
  void aChangeBeforeTheMsdSettlesLeavesConvergenceOpen() {
    Outcome outcome = run("late-change", "at.20.model.noise-scale=2").outcome("default");
    assertThat(outcome.number("iterations_to_converge")).isEmpty();
    assertThat(outcome.text("note")).contains("at iteration 20 comes before the MSD has settled");
  }

  @Test
  void lifetimesAtDifferentAutomaticPeriodsCountInIterations() {
    assertThat(line(run("lifetime-by-period"), "Lifetime"))
        .contains("are level", "count in iterations")
        .doesNotContain("wins");
    assertThat(line(run("lifetime-by-period", "run.period=10ms"), "Lifetime"))
        .contains("are level", " s for sync");
  }

  @Test
  void aVariantThatNeverReachesTheLevelCannotWin() {
    Results results = run("own-target");
    assertThat(results.outcome("none").number("energy_to_level")).isEmpty();
    assertThat(results.outcome("none").number("energy_to_converge")).isPresent();
    assertThat(results.toString())
        .contains("choose atc for", "none never reaches")
        .doesNotContain("none wins", "none for");
    assertThat(line(run("own-target", "compare.level=-20 dB"), "Energy to -20.00 dB"))
        .contains("none wins");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.theory=auto", "run.theory=off"})
  void anUnsettledRunHasNoAccuracyWinner(String theory) {
    Results results = run("unsteady", theory);
    assertThat(line(results, "Accuracy"))
        .contains("no winner", "not settled")
        .doesNotContain("wins");
    assertThat(Summary.of(results).verdict().get(0))
        .contains("accuracy is undecided")
        .doesNotContain("for accuracy");
  }

  @Test
  void settledRunsAreNotCalledUnsettled() {
    assertThat(
            run(
                    "own-target",
                    "run.theory=off",
                    "run.trials=5",
                    "run.iterations=400",
                    "sweep.run.seed=1..40")
                .outcomes())
        .extracting(outcome -> outcome.text("settled"))
        .containsOnly("yes");
  }

  @Test
  void theFirstSentenceCoversEveryVariant() {
    assertThat(
            Summary.of(
                    run(
                        "own-target",
                        "variants=atc, none, cta, wild",
                        "variant.cta.algorithm=cta",
                        "variant.wild.lms.step-size=5"))
                .verdict()
                .get(0))
        .contains("choose atc", "none never reaches", "cta has", "wild diverges");
  }

  @Test
  void aRecordingThatEndsFarAboveItsStartHasDiverged(@TempDir Path folder) throws IOException {
    // Each step multiplies the error by -1.1, which is 38 dB in 46 iterations.
    Path data =
        Shell.write(
            folder.resolve("d.csv"),
            Stream.concat(
                    Stream.of("node,iteration,d,u_1"),
                    IntStream.range(0, 46).mapToObj(i -> "1," + i + ",1,1"))
                .toArray(String[]::new));
    Scenario scenario =
        Scenario.named("x")
            .with("network.generator", "line")
            .with("network.size", 1)
            .with("data.file", data)
            .with("sweep.lms.step-size", "2.1, 1.5");
    assertThat(Studies.run(scenario).outcomes())
        .extracting(outcome -> outcome.text("status"))
        .containsExactly("diverged", "ok");
  }
}
