package io.hopsim.results;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.scenario.Scenario;
import io.hopsim.study.Studies;
import io.hopsim.testing.Faults;
import io.hopsim.testing.VerdictCheck;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The verdict agrees with its table, hides no trouble, and gives no advice that is in force. */
class CandourTest {
  private static Results run(Scenario scenario) {
    Results results = Studies.run(scenario);
    assertThat(VerdictCheck.contradictions(results)).isEmpty();
    return results;
  }

  private static String opening(Results results) {
    return Summary.of(results).verdict().get(0);
  }

  private static Scenario small(String... settings) {
    return Scenario.named("small")
        .withAll(
            List.of("network.generator=line", "network.size=4", "run.trials=32", "algorithm=atc"))
        .withAll(List.of(settings));
  }

  @Test
  void aNetworkThatLivesOnItsHarvestIsSaidTo() {
    // The search for the least drain is slow, and any design within the harvest makes the point.
    Results results =
        run(Faults.scenario("advice-already-followed", "planner.effort=0.002", "run.trials=16"));
    assertThat(opening(results)).contains("lives on its harvest");
    assertThat(results.toString()).doesNotContain("set run.", "raise run.");
  }

  @Test
  void aRunThatItsDurationEndsIsNotToldToAwaitADeath() {
    Results results =
        run(
            small(
                "battery.capacity=1e6",
                "run.until=first-death",
                "run.period=1s",
                "run.duration=300s"));
    assertThat(results.toString())
        .contains("raise run.duration")
        .doesNotContain("set run.until", "harvest");
  }

  @Test
  void theOpeningSaysThatARecommendedNetworkDies() {
    assertThat(opening(run(Faults.scenario("dead-network-recommended", "run.trials=64"))))
        .contains("choose flat for accuracy", "all of flat's nodes die at iteration 400");
  }

  @Test
  void theOpeningOfASweepHidesNoDeathOrDivergence() {
    Scenario sweep =
        small(
            "sweep.lms.step-size=0.05, 9",
            "variants=mains, flat",
            "variant.flat.battery.capacity=400");
    assertThat(opening(run(sweep)))
        .contains("diverge (in 1 of 2 cases)", "flat dies out by iteration 40");
    assertThat(opening(run(small("battery.capacity=400", "sweep.network.size=3, 4"))))
        .contains("nodes die at iteration 400");
  }

  @Test
  void deathsAreGivenInWholeIterationsFromTheFirstToTheLast() {
    Scenario inTurn =
        small("run.trials=2", "run.iterations=40", "at.10.node.fail=1", "at.30.node.fail=2, 3, 4");
    assertThat(opening(run(inTurn))).contains("nodes die between iterations 10 and 30");
    Scenario byChance =
        small("run.trials=7", "run.iterations=80", "algorithm=random-atc", "battery.capacity=10");
    assertThat(opening(run(byChance))).containsPattern("die between iterations \\d+ and \\d+");
  }

  @Test
  void aNetworkWhoseNodesAllFailDoesNotRecover() {
    Results results = run(small("run.iterations=300", "at.200.node.fail=1, 2, 3, 4"));
    assertThat(opening(results)).contains("all of its nodes die at iteration 200");
    assertThat(results.toString()).contains("does not settle again");
  }

  @Test
  void aRunEndsWithItsRecording() {
    Outcome outcome = run(Faults.scenario("recording-ends")).outcome("default");
    assertThat(outcome.number("iterations")).hasValue(60);
    assertThat(outcome.text("note"))
        .contains("ends with the recording")
        .doesNotContain("raise run.iterations");
  }

  @Test
  void theSilenceAfterARecordingIsNoSteadyState() {
    Results results = run(Faults.scenario("recording-ends", "run.until=", "run.iterations=400"));
    assertThat(results.outcome("default").text("settled")).isEqualTo("no");
    assertThat(opening(results)).contains("no steady state");
  }

  @Test
  void heavyTailsAreNotCalledAnEqualMsd() {
    assertThat(opening(run(Faults.scenario("heavy-tails", "run.iterations=400"))))
        .doesNotContain("equal steady MSD");
  }

  @Test
  void rareLargeErrorsThatTheTrialsMissAreNamed() {
    Results results =
        run(
            small(
                "model.regressor-variance=1",
                "variants=calm, edge",
                "variant.calm.lms.step-size=0.1",
                "variant.edge.algorithm=noncooperative",
                "variant.edge.lms.step-size=0.494"));
    assertThat(Summary.of(results).notes())
        .anyMatch(note -> note.matches("edge: the simulated MSD is .* below the theory.*rare.*"));
    assertThat(opening(results))
        .contains("accuracy is undecided", "edge is far from its theory")
        .doesNotContain("calm is far");
  }

  @Test
  void aRunThatIsStillFallingAgreesWithItsTheory() {
    assertThat(run(small("run.iterations=30")).toString())
        .contains("not yet steady")
        .doesNotContain("the simulated MSD", "its theory");
  }

  @Test
  void anMsdThatIsStillRisingHasNotSettled() {
    Results results =
        run(small("model.parameter=0.001, 0", "model.random-walk=1e-6", "lms.step-size=1e-4"));
    assertThat(results.outcome("default").text("settled")).isEqualTo("no");
    assertThat(opening(results)).contains("no steady state").doesNotContain("its theory");
  }

  @Test
  void aNoisyFirstSheltersNobodyWhomTheSecondBeats() {
    Results results =
        run(
            small(
                "network.generator=tree",
                "network.size=7",
                "run.trials=24",
                "run.iterations=300",
                "relay.mode=async",
                "relay.every=3",
                "variants=sums, event, part",
                "variant.sums.algorithm=aggregate",
                "variant.event.algorithm=event-atc",
                "variant.part.algorithm=partial-atc"));
    assertThat(Summary.of(results).verdict())
        .anyMatch(line -> line.matches("Time to .*: part and event are within the noise.*"));
  }

  @Test
  void noClockOffsetIsRecommended() {
    assertThat(run(Faults.scenario("rounds-with-own-clocks")).toString())
        .doesNotContain("choose", "wins");
  }

  @Test
  void aRoundThatTheRunCutsShortSavesNoEnergy() {
    Scenario scenario =
        small(
            "relay.every=30", "variant.whole.run.iterations=300", "variant.cut.run.iterations=329");
    assertThat(run(scenario).toString()).doesNotContain("energy per iteration");
  }

  @Test
  void eightVariantsStayReadable() {
    Results results =
        run(
            small(
                "battery.capacity=900",
                "variants=atc, cta, none, wild, event, sums, some, part",
                "variant.cta.algorithm=cta",
                "variant.none.algorithm=noncooperative",
                "variant.wild.lms.step-size=9",
                "variant.event.algorithm=event-atc",
                "variant.sums.algorithm=aggregate",
                "variant.some.algorithm=random-atc",
                "variant.part.algorithm=partial-atc"));
    assertThat(Summary.of(results).verdict())
        .allSatisfy(line -> assertThat(line).hasSizeLessThan(400));
    assertThat(opening(results)).contains("wild diverges", "die out");
  }

  @Test
  void theCheckCatchesAVerdictThatItsTableContradicts() {
    List<Outcome> cases =
        run(small(
                "variants=flat, none",
                "variant.flat.battery.capacity=400",
                "variant.none.algorithm=noncooperative"))
            .outcomes();
    List<String> wrong =
        List.of(
            "At an equal steady MSD, choose flat for time and lifetime: none is slow.",
            "Accuracy: none wins by 3 dB.");
    assertThat(VerdictCheck.contradictions(cases, wrong))
        .satisfiesExactly(
            death -> assertThat(death).contains("hides a death"),
            equal -> assertThat(equal).contains("the MSDs run from"),
            accuracy -> assertThat(accuracy).contains("none is said to win on accuracy"),
            life -> assertThat(life).contains("flat is said to win on lifetime"));
  }
}
