package io.hopsim.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.core.InputException;
import io.hopsim.scenario.Scenario;
import io.hopsim.study.Studies;
import io.hopsim.testing.Faults;
import io.hopsim.testing.VerdictCheck;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whether a target is met, how long a design runs, and which key a refused one is put down to. */
class TargetTest {
  private static Results checked(Results results) {
    assertThat(VerdictCheck.contradictions(results)).isEmpty();
    assertThat(Results.load(results.folder()).toString()).isEqualTo(results.toString());
    return results;
  }

  private static Results run(String fault, String... settings) {
    return checked(Studies.run(Faults.scenario(fault, settings)));
  }

  private static String opening(Results results) {
    return Summary.of(results).verdict().get(0);
  }

  private static Scenario small(String... settings) {
    return Scenario.named("small")
        .withAll(List.of("network.generator=line", "network.size=4", "run.trials=32"))
        .withAll(List.of(settings));
  }

  @Test
  void aTargetMissedByDriftIsSaidWithItsCause() {
    Results results = run("target-missed-by-drift");
    Outcome outcome = results.outcome("default");
    assertThat(outcome.number("planned_msd_db")).hasValue(-44);
    assertThat(outcome.text("target_met")).isEqualTo("false");
    assertThat(opening(results))
        .contains(
            "misses the target of -44.00 dB with " + Summary.decibels(outcome.msdDb()),
            "own clocks");
  }

  @Test
  void aTargetMissedByRoundingIsSaidWithItsCause() {
    Results results = run("target-missed-by-rounding");
    assertThat(results.outcomes())
        .extracting(each -> each.text("target_met"))
        .containsExactly("true", "false");
    assertThat(opening(results))
        .contains("bits=16 misses the target of -45.00 dB with -41.", "rounding to 16 bits")
        .doesNotContain("bits=16 for");
  }

  @Test
  void underPlanTheTheoryDecidesAndSaysWhatItLeavesOut() {
    Results results = checked(Studies.plan(Faults.scenario("target-missed-by-drift")));
    assertThat(results.outcome("default").text("target_met")).isEqualTo("true");
    assertThat(results.toString()).contains("in theory, which leaves out the nodes' own clocks");
  }

  @Test
  void aDipIsNoArrival() {
    Results results = checked(Studies.plan(Faults.scenario("arrives-in-a-dip")));
    assertThat(results.outcomes().get(0).number("iterations_to_level")).isPresent();
    assertThat(results.outcomes().get(1).number("iterations_to_level")).isEmpty();

    Outcome dipping =
        Studies.plan(
                Faults.scenario(
                    "arrives-in-a-dip", "planner.target-msd=-43", "compare.level=-43.29"))
            .outcome("default");
    assertThat(dipping.table(Sheet.CURVES).numbers("theory_msd_db").min().orElseThrow())
        .isLessThan(-43.29);
    assertThat(dipping.number("iterations_to_level")).isEmpty();
  }

  @Test
  void aDesignThatMeetsItsTargetAndLivesLongerWinsOnLifetime() {
    Results results = run("shorter-life-wins");
    assertThat(results.outcomes()).extracting(each -> each.text("target_met")).containsOnly("true");
    assertThat(results.outcome("atc").number("level_db")).hasValue(-38);
    assertThat(results.toString())
        .containsPattern(
            "designed wins by a factor of 7.8 \\(\\S+ s for designed and \\S+ s for atc");
  }

  @Test
  void aRunGrowsToFitItsRounds() {
    Results results = run("round-longer-than-run");
    Outcome designed = results.outcome("designed");
    assertThat(designed.number("iterations").orElseThrow())
        .isGreaterThanOrEqualTo(16 * designed.number("relay_every").orElseThrow());
    assertThat(designed.msdDb().orElseThrow()).isCloseTo(-58, within(0.5));
    assertThat(results.toString())
        .contains("met by designed", "missed by atc")
        .doesNotContain("atc wins");
  }

  @ParameterizedTest
  @CsvSource({"atc", "random-atc"})
  void roundsOfTheUsersOwnSettleByDefaultWithOrWithoutATheory(String algorithm) {
    Scenario scenario = small("algorithm=" + algorithm, "relay.every=50", "lms.step-size=0.003");
    Outcome outcome = Studies.run(scenario).outcome("default");
    assertThat(outcome.number("iterations").orElseThrow()).isGreaterThan(1000);
    assertThat(outcome.text("settled")).isEqualTo("yes");
  }

  @ParameterizedTest
  @CsvSource({"run.iterations, 1000", "run.duration, 1000s"})
  void aLengthThatIsSetTooShortIsFlaggedAndDecidesNothing(String key, String value) {
    Results results = run("round-longer-than-run", "run.period=1s", key + "=" + value);
    assertThat(results.outcome("designed").text("note"))
        .contains("too short for rounds of", "raise " + key);
    assertThat(opening(results))
        .contains("too short for the rounds of designed")
        .doesNotContain("choose");
    assertThat(results.toString()).doesNotContain(" wins ");
  }

  @Test
  void aVariantWithNoTargetIsHeldToEachOfASweep() {
    Scenario scenario =
        small(
            "variant.none.algorithm=noncooperative",
            "variant.planned.sweep.planner.target-msd=-20, -42",
            "variant.planned.planner.effort=0.01");
    assertThat(checked(Studies.run(scenario)).toString())
        .contains(
            "met by none (in 1 of 2 cases) and planned (in 2 of 2 cases)",
            "none misses the target");
  }

  @Test
  void anEnsembleCountsItsMisses() {
    Scenario scenario =
        small(
            "planner.target-msd=-38",
            "planner.effort=0.01",
            "model.parameter=200.06, 250.06",
            "radio.estimate-bits=16",
            "model.noise-variance=0.005",
            "sweep.run.seed=1..3",
            "compare.over=run.seed");
    Results results = checked(Studies.run(scenario));
    assertThat(results.toString())
        .contains("met by 0 of 3", "misses the target (in 3 of 3 cases)", "16 bits");
  }

  @Test
  void aBudgetThatIsTooSmallIsNamedWithTheLeastThatWouldDo() {
    Throwable refusal = catchThrowable(() -> Studies.plan(Faults.scenario("wrong-key-blamed")));
    assertThat(refusal)
        .hasMessageContaining(":11: budget.network:")
        .hasMessageNotContaining("planner.");
    double least = Double.parseDouble(refusal.getMessage().replaceAll(".* to (\\S+)mJ.*", "$1"));
    // Four radios listen for 200 ms, at 18.8 mA and 3 V, and the others sleep.
    assertThat(least).isCloseTo(4 * 0.2 * 18.8 * 3, within(0.5));
    assertThat(
            Studies.plan(Faults.scenario("wrong-key-blamed", "budget.network=" + least + "mJ"))
                .failures())
        .isEmpty();
    assertThatThrownBy(
            () ->
                Studies.plan(
                    Faults.scenario("wrong-key-blamed", "budget.network=" + 0.99 * least + "mJ")))
        .isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "planner.target-msd=-42, budget.network=0, budget.network:, max-hops",
    "planner.target-msd=-42, budget.node=0, budget.node:, budget.network",
    "planner.target-msd=-90, budget.network=1, planner.target-msd:, budget",
    "planner.target-msd=-90, planner.weights=optimized, planner.target-msd:, weights",
    "planner.max-iterations=2, budget.network=4, planner.max-iterations:, budget",
    "planner.target-msd=-20, lms.step-size=9, lms.step-size:, target"
  })
  void aRefusalNamesTheKeyAtFault(String goal, String other, String blamed, String innocent) {
    Scenario scenario = small("planner.method=msd", "planner.effort=0.01", goal, other);
    assertThatThrownBy(() -> Studies.plan(scenario))
        .hasMessageContaining(blamed)
        .hasMessageNotContaining(innocent);
  }
}
