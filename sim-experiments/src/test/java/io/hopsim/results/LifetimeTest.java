package io.hopsim.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hopsim.scenario.Scenario;
import io.hopsim.study.Studies;
import io.hopsim.testing.Faults;
import io.hopsim.testing.Slow;
import io.hopsim.testing.VerdictCheck;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What the summary and the verdict say of lifetimes that no trial has lived through. */
class LifetimeTest {
  /** ATC on a line, with a round in every iteration or in every second one. */
  private static Scenario pair(String... settings) {
    return Scenario.named("pair")
        .withAll(
            List.of(
                "network.generator=line",
                "network.size=3",
                "algorithm=atc",
                "energy.cost=nrf52840",
                "radio.mac=tdma",
                "run.period=1s",
                "run.trials=16",
                "run.iterations=400",
                "battery.capacity=1000J",
                "variants=often, seldom",
                "variant.seldom.relay.every=2"))
        .withAll(List.of(settings));
  }

  private static Results checked(Results results) {
    assertThat(VerdictCheck.contradictions(results)).isEmpty();
    assertThat(Results.load(results.folder()).toString()).isEqualTo(results.toString());
    return results;
  }

  private static Results plan(Scenario scenario) {
    return checked(Studies.plan(scenario));
  }

  private static Results run(Scenario scenario) {
    return checked(Studies.run(scenario));
  }

  private static String opening(Results results) {
    return Summary.of(results).verdict().get(0);
  }

  @Slow
  @Test
  void aPlanPrintsItsMsdItsDaysAndTheFirstNodeToDie() {
    Results results = plan(Faults.scenario("lifetime-in-plan"));
    Outcome outcome = results.outcome("default");
    // Asleep, a CC2420 draws 20 uA, which would empty 2500 mAh in 5208 days.
    double days = outcome.number("lifetime_days").orElseThrow();
    assertThat(days).isBetween(5100.0, 2500 / 0.02 / 24);
    assertThat(opening(results))
        .containsPattern("settles at -44.\\d\\d dB")
        .contains(
            "(node " + outcome.text("first_to_die"), "projected " + Math.round(days) + " days");
    assertThat(results.toString()).containsPattern("sleep takes (over )?9\\d%");
  }

  @Test
  @Timeout(30)
  void aLifeOfDecadesIsProjectedWithWhatItLeavesOut() {
    Results results = run(Faults.scenario("lifetime-refused"));
    assertThat(results.outcome("default").number("iterations")).hasValue(1000);
    assertThat(opening(results))
        .containsPattern("a projected \\d+ days or 44 years")
        .contains("leaves out base power, sampling and self-discharge");
    assertThat(results.toString()).contains("no trial ran to the death", "first to die");
  }

  @Slow
  @Test
  @Timeout(60)
  void theIntelLabGetsItsDaysWithinAMinute() {
    Path layout = Path.of("../../shared/data/intel-mote_locs.txt");
    assumeTrue(Files.exists(layout), layout + " is not there");
    Scenario scenario = Faults.scenario("lifetime-takes-minutes").with("network.nodes", layout);
    for (Results results : List.of(plan(scenario), run(scenario))) {
      assertThat(results.outcome("default").number("iterations")).hasValue(1000);
      assertThat(opening(results)).containsPattern("a projected \\d{4} days");
    }
  }

  @Test
  void theOpeningSaysWhichLivesLongestInAPlanAndInAShortRun() {
    Scenario scenario = pair("compare.at=equal-msd");
    for (Results results : List.of(plan(scenario), run(scenario))) {
      assertThat(opening(results))
          .containsPattern("seldom lives longest \\(a projected \\S+ days, limited by node 2\\)");
      assertThat(results.toString()).containsPattern("seldom wins by .* days for often");
    }
  }

  @Test
  void aLongerLifeAtTooLittleAccuracyDoesNotCount() {
    Results results =
        plan(
            pair(
                "variants=often, seldom, none",
                "variant.none.algorithm=noncooperative",
                "compare.level=-49"));
    assertThat(opening(results))
        .contains("none never reaches", "seldom lives longest")
        .doesNotContain("none lives");
    assertThat(opening(plan(pair("compare.level=-90")))).contains("no lifetime counts");
  }

  @Test
  void aPlanWithNoTheoryRecommendsNoLifetime() {
    assertThat(opening(plan(pair("run.theory=off"))))
        .contains("only a run can compare")
        .doesNotContain("for lifetime");
  }

  @Test
  void equalLivesTie() {
    assertThat(opening(plan(pair("variant.seldom.relay.every=1")))).contains("live equally long");
  }

  @Test
  void automaticPeriodsThatDifferAreComparedInIterations() {
    Results results = plan(pair("run.period=", "variant.often.radio.repeats=1"));
    assertThat(opening(results)).containsPattern("lives longest \\(a projected \\S+ iterations");
  }

  @Test
  void aHarvestOrMainsPowerOutlastsAnyBattery() {
    assertThat(opening(plan(pair("variant.often.battery.harvest=1mW"))))
        .contains("often lives longest (life on the harvest)");
    assertThat(opening(plan(pair("variant.often.battery.capacity=unlimited"))))
        .contains("often lives longest (no battery)");
  }

  @Test
  void aPlanSaysThatABatteryRunsFlatWithinTheRun() {
    assertThat(opening(plan(pair("variant.often.battery.capacity=1mJ"))))
        .contains("often's first node dies after a projected");
  }

  @Test
  void trialsOverruleAProjectionThatAChangeSpoils() {
    // The node that would die first fails before that.
    Results results = run(pair("battery.capacity=10mJ", "run.iterations=1500", "at.5.node.fail=2"));
    assertThat(results.toString())
        .contains("do not bear out the projected life")
        .doesNotContain("a projected");
  }

  @Test
  void aRunUntilHalfAreDeadHandsOverWithThatTimeToo() {
    assertThat(run(pair("run.until=half-dead")).toString())
        .containsPattern("half of the batteries would be flat after \\S+ days");
  }

  @Test
  void sweepsAndEnsemblesAnswerToo() throws IOException {
    assertThat(opening(plan(pair("sweep.run.period=1s, 2s", "compare.level=-35"))))
        .contains("seldom lives longest everywhere");
    Results pooled =
        plan(pair("sweep.run.seed=1..3", "compare.over=run.seed", "compare.level=-35"));
    assertThat(opening(pooled)).containsPattern("seldom lives longest \\(.* days on average\\)");
    assertThat(Files.readAllLines(pooled.folder().resolve("ensemble.csv")).get(0))
        .contains("lifetime_days_difference_ci");
  }

  @Test
  void thePartThatDominatesIsNamed() {
    assertThat(plan(pair("run.period=10ms")).toString()).doesNotContain("Where the energy goes");
    assertThat(plan(pair("energy.base-power=1mW")).toString()).contains("base power takes 9");
    Results leaky = plan(pair("battery.capacity=1e5J", "battery.self-discharge=50%"));
    assertThat(leaky.toString()).contains("self-discharge takes 9");
    assertThat(leaky.outcome("often").number("leaked_per_iteration").orElseThrow())
        .isCloseTo(3 * 0.5e5 / (365.25 * 86_400), withinPercentage(0.001));
  }
}
