package io.hopsim.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.core.InputException;
import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import io.hopsim.results.internal.Ensemble;
import io.hopsim.scenario.Scenario;
import io.hopsim.testing.Reference;
import io.hopsim.testing.Shell;
import io.hopsim.testing.Slow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FairComparisonTest {
  @TempDir Path folder;

  private static double figure(Outcome outcome, String column) {
    return outcome.number(column).orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tree8", "random20"})
  void equalMsdMatchesTheReference(String name) throws IOException {
    Reference reference = Reference.of(name);
    Map<String, Object> row = reference.rows("equal_msd").get(0);
    Results results =
        Studies.plan(
            reference.scenario(
                folder,
                "compare.at=equal-msd",
                "variants=sync, async",
                "variant.async.relay.mode=async"));
    for (Outcome outcome : results.outcomes()) {
      assertThat(figure(outcome, "theory_msd_db"))
          .isCloseTo(Reference.number(row, "msd_db"), within(0.001));
      assertThat(figure(outcome, "iterations_to_level"))
          .isEqualTo(Reference.number(row, outcome.variant() + "_iterations"));
    }
    assertThat(figure(results.outcome("async"), "step_scale"))
        .isCloseTo(Reference.number(row, "async_step_scale"), withinPercentage(0.05));
  }

  @Test
  void theBestStepMatchesTheReference() throws IOException {
    Reference reference = Reference.of("random20");
    assertThat(reference.rows("best_step"))
        .filteredOn(row -> row.get("algorithm").equals("atc") && row.get("every").equals(1))
        .isNotEmpty()
        .allSatisfy(
            row -> {
              Outcome outcome =
                  Studies.plan(
                          reference.scenario(
                              folder,
                              "firmware.file=",
                              "compare.at=best-step",
                              "weights.alpha=1",
                              "algorithm=" + row.get("algorithm"),
                              "model.random-walk=" + row.get("random_walk")))
                      .outcome("default");
              assertThat(figure(outcome, "theory_msd_db"))
                  .isCloseTo(Reference.number(row, "msd_db"), within(0.01));
              assertThat(figure(outcome, "step_size"))
                  .isCloseTo(Reference.number(row, "step_size"), withinPercentage(1));
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"algorithm=adaptive-matc", "algorithm=cta-game", "radio.mac=csma"})
  @Slow
  void pilotRunsTuneWhatHasNoTheory(String setting) {
    assertThat(
            Studies.run(
                    Shell.tree(
                        setting,
                        "compare.at=equal-msd",
                        "compare.msd=-25",
                        "run.trials=200",
                        "run.iterations=300"))
                .outcomes())
        .allSatisfy(
            outcome -> {
              assertThat(figure(outcome, "steady_msd_db")).isCloseTo(-25, within(0.4));
              assertThat(figure(outcome, "step_scale")).isNotEqualTo(1);
            });
  }

  @Test
  void ofTwoFactorsThatFitTheLargerIsTaken() {
    Scenario drifting = Shell.tree("variants=sync", "model.random-walk=1e-6");
    assertThat(
            figure(
                Studies.plan(drifting.with("compare.at", "equal-msd").with("compare.msd", -30))
                    .outcome("sync"),
                "step_scale"))
        .isGreaterThan(
            figure(
                Studies.plan(drifting.with("compare.at", "best-step")).outcome("sync"),
                "step_scale"));
  }

  @Test
  void aVariantThatCannotGetThereSaysSoAndWinsNothing() {
    assertThat(
            Studies.plan(
                    Shell.tree(
                        "compare.at=equal-msd",
                        "model.random-walk=3e-5",
                        "variant.async.algorithm=noncooperative",
                        "run.iterations=500"))
                .toString())
        .contains("async: no step size gives", "async cannot be tuned")
        .doesNotContain("async wins");
  }

  @ParameterizedTest
  @CsvSource({
    "compare.at=best-step, set model.random-walk",
    "compare.over=network.seed, is not swept",
    "run.until=first-death, set battery.capacity",
    "run.duration=1ms, shorter than one iteration",
    "run.duration=30d, over the limit"
  })
  void whatCannotBeComparedIsRefused(String setting, String advice) {
    assertThatThrownBy(() -> Studies.run(Shell.tree(setting)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(advice);
  }

  @Test
  void aDurationGivesEachVariantItsOwnIterations() {
    assertThat(Studies.run(Shell.tree("run.duration=1s", "run.iterations=")).outcomes())
        .extracting(outcome -> outcome.text("iterations"))
        .containsExactly("162", "217");
  }

  @Test
  void aRunLastsUntilItsDeath() {
    Scenario scenario =
        Shell.tree(
            "algorithm=atc", "variants=sync", "battery.capacity=2500", "run.until=first-death");
    Outcome fixed = Studies.run(scenario).outcome("sync");
    assertThat(List.of(fixed.text("first_death_iteration"), fixed.text("iterations")))
        .containsExactly("2500", "2501");
    assertThat(figure(fixed, "steady_msd_db")).isCloseTo(-27.85, within(0.2));
    Outcome chancy =
        Studies.run(
                scenario
                    .with("algorithm", "cta-game")
                    .with("battery.capacity", 100)
                    .with("run.until", "half-dead"))
            .outcome("sync");
    assertThat(chancy.number("death_share")).hasValue(1);
    assertThat(figure(chancy, "half_dead_iteration"))
        .isGreaterThan(figure(chancy, "first_death_iteration"));
    assertThat(Studies.run(scenario.with("battery.harvest", 1e6)).toString())
        .contains("before run.until is met");
  }

  @Test
  @Slow
  void fiftyNetworksFitOneScreen() {
    Results results =
        Study.of(
                Scenario.load("config/many-networks.properties")
                    .withAll(
                        List.of(
                            "network.size=8",
                            "budget.network=8",
                            "run.trials=10",
                            "planner.solver=ojalgo")))
            .run();
    assertThat(results.toString().lines()).hasSizeLessThan(16);
    assertThat(results.folder().resolve("ensemble.csv")).content().hasLineCount(3);
    assertThat(results.folder().resolve("figures/ensemble-energy.svg")).exists();
  }

  @Test
  @Slow
  void intervalsAcrossNetworksHoldTheirNinetyFivePercent() {
    List<Outcome> all =
        Studies.plan(
                Scenario.named("population")
                    .withAll(
                        List.of(
                            "network.generator=random",
                            "network.size=6",
                            "sweep.network.seed=1..400",
                            "compare.over=network.seed",
                            "variant.atc.algorithm=atc",
                            "variant.alone.algorithm=noncooperative",
                            "run.iterations=1")))
            .outcomes();
    Outcome truth = Ensemble.of(all).means().get(1);
    assertThat(figure(truth, "theory_msd_difference_db"))
        .isCloseTo(
            IntStream.range(0, 400)
                .mapToDouble(
                    i ->
                        figure(all.get(400 + i), "theory_msd_db")
                            - figure(all.get(i), "theory_msd_db"))
                .average()
                .orElseThrow(),
            within(1e-7));
    Random random = new Random(1);
    List<Outcome> samples =
        Stream.generate(
                () -> {
                  List<Outcome> drawn = new ArrayList<>();
                  for (int draw = 0; draw < 50; draw++) {
                    int network = random.nextInt(400);
                    for (Outcome outcome : List.of(all.get(network), all.get(400 + network))) {
                      drawn.add(
                          new Outcome(
                              outcome.variant(),
                              Map.of("network.seed", "" + draw),
                              outcome.sheets()));
                    }
                  }
                  return Ensemble.of(drawn).means().get(1);
                })
            .limit(1000)
            .toList();
    for (String column : List.of("theory_msd_db", "theory_msd_difference_db")) {
      assertThat(
              samples.stream()
                  .filter(
                      sample ->
                          Math.abs(figure(sample, column) - figure(truth, column))
                              < figure(sample, Ensemble.suffixed(column, "_ci")))
                  .count())
          .isBetween(930L, 970L);
    }
  }
}
