package io.hopsim.study;

import static io.hopsim.study.RoundsTest.figure;
import static io.hopsim.study.RoundsTest.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import io.hopsim.results.Sheet;
import io.hopsim.results.Summary;
import io.hopsim.scenario.Scenario;
import io.hopsim.testing.VerdictCheck;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The MSD at the worst iteration of a round, and plans that aim at it. */
class PeakTest {
  private static final int EVERY = 12;

  private static Scenario line(String settings) {
    return Scenario.named("peak")
        .withAll(List.of("network.generator=line", "network.size=5", "lms.step-size=0.08"))
        .withAll(List.of(settings.split(" ")));
  }

  private static Scenario rounds(String settings) {
    return line("algorithm=atc run.iterations=480 run.trials=600 relay.every=" + EVERY)
        .withAll(List.of(settings.split(" ")));
  }

  private static Outcome plan(Scenario scenario) {
    return Studies.plan(scenario).outcomes().get(0);
  }

  /** Reads the peak off the last round of the learning curve, which has a recursion of its own. */
  private static double topOfLastRound(Outcome outcome) {
    double[] curve = outcome.table(Sheet.CURVES).numbers("theory_msd_db").toArray();
    int every = (int) figure(outcome, "relay_every");
    return Arrays.stream(curve, curve.length - every, curve.length).max().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lms.report=latest",
        "lms.report=combined model.random-walk=1e-4",
        "algorithm=cta",
        "algorithm=cta lms.report=combined model.random-walk=1e-4",
        "algorithm=matc relay.mode=async",
        "algorithm=aggregate run.iterations=487",
        "algorithm=aggregate relay.mode=async",
        "radio.channel=lossy radio.delivery=0.7",
        "algorithm=aggregate radio.channel=lossy radio.delivery=0.8",
        "algorithm=matc radio.channel=lossy radio.delivery=0.7 relay.max-hops=3",
        "algorithm=matc radio.channel=lossy radio.delivery=0.7 relay.max-hops=3 radio.mac=tdma"
      })
  void theoryCurveAndTrialsAgreeOnThePeak(String settings) {
    Outcome outcome = run(rounds(settings));
    double theory = figure(outcome, "theory_peak_msd_db");
    // Where losses are replayed, the curve only has the mean of their effect.
    double exact = outcome.text("note").contains("not exact") ? 0.05 : 0.001;
    assertThat(theory).isCloseTo(topOfLastRound(outcome), within(exact));
    assertThat(theory).isGreaterThan(figure(outcome, "theory_msd_db") + 0.3);
    assertThat(figure(outcome, "peak_msd_db"))
        .isCloseTo(theory, within(exact + 1.5 * figure(outcome, "peak_msd_ci_db")));
    assertThat(figure(run(rounds(settings), "run.theory=off"), "peak_msd_db"))
        .isEqualTo(figure(outcome, "peak_msd_db"));
    assertThat(figure(plan(rounds(settings)), "peak_msd_db")).isEqualTo(theory);
  }

  @Test
  void aHeldEstimateFallsBehindByTheWalk() {
    Outcome outcome = plan(rounds("lms.report=combined model.random-walk=1e-4 model.dimension=3"));
    double mean = Math.pow(10, figure(outcome, "theory_msd_db") / 10);
    assertThat(Math.pow(10, figure(outcome, "peak_msd_db") / 10))
        .isCloseTo(mean + (EVERY - 1) / 2.0 * 3e-4, within(1e-9));
  }

  @Test
  void withoutRoundsThePeakIsTheSteadyMsd() {
    Results results = Studies.run(rounds("relay.every=1 run.trials=8"));
    Outcome outcome = results.outcomes().get(0);
    assertThat(outcome.text("peak_msd_db")).isEqualTo(outcome.text("steady_msd_db"));
    assertThat(outcome.text("theory_peak_msd_db")).isEqualTo(outcome.text("theory_msd_db"));
    assertThat(Summary.of(results).toString()).doesNotContain("peak");
  }

  @Test
  void aCaseThatDivergesHasNoPeak() {
    Outcome outcome = Studies.run(rounds("lms.step-size=3 run.trials=4")).outcomes().get(0);
    assertThat(outcome.text("peak_msd_db") + outcome.text("theory_peak_msd_db")).isEmpty();
  }

  /** Silent nodes have a flat MSD, whose noisy maximum would lie far too high. */
  @Test
  void noiseDoesNotPassForASwing() {
    Scenario silent =
        rounds("algorithm=matc budget.node=0 relay.every=100 run.iterations=800 run.trials=32");
    double truth = figure(plan(silent), "theory_msd_db");
    List<Outcome> runs =
        Studies.run(
                silent.withAll(List.of("run.theory=off", "sweep.run.seed=1, 2, 3, 4, 5, 6, 7, 8")))
            .outcomes();
    assertThat(
            runs.stream().mapToDouble(each -> figure(each, "peak_msd_db")).average().orElseThrow())
        .isCloseTo(truth, within(0.4));
  }

  @Test
  void theSummaryAndTheVerdictNameAWideSwing() {
    Results results = Studies.plan(rounds("algorithm=aggregate"));
    assertThat(Summary.of(results).toString())
        .contains(
            "peak (dB)",
            "Within a round: the network peaks at %.2f dB"
                .formatted(topOfLastRound(results.outcomes().get(0))));
  }

  @Test
  void aTargetForThePeakTakesAShorterRoundThanOneForTheMean() {
    Scenario free =
        line("model.random-walk=1e-5 planner.choose=rounds,aggregation planner.target-msd=-38");
    Outcome forMean = plan(free);
    Outcome forPeak = plan(free.with("planner.target-for", "peak"));
    assertThat(topOfLastRound(forMean)).isGreaterThan(-38);
    assertThat(figure(forPeak, "planner_theory_msd_db"))
        .isCloseTo(topOfLastRound(forPeak), within(0.01))
        .isLessThanOrEqualTo(-38);
    assertThat(figure(forPeak, "relay_every")).isLessThan(figure(forMean, "relay_every"));
    assertThat(forPeak.text("target_met")).isEqualTo("true");
  }

  @Test
  void withABudgetEachAimWinsOnItsOwnMeasure() {
    Scenario free =
        line("model.random-walk=1e-5 planner.choose=all budget.network=0.4 lms.report=latest")
            .with("planner.effort", 0.05);
    Outcome forMean = plan(free);
    Outcome forPeak = plan(free.with("planner.target-for", "peak"));
    assertThat(figure(forPeak, "peak_msd_db")).isLessThan(figure(forMean, "peak_msd_db"));
    assertThat(figure(forMean, "theory_msd_db")).isLessThan(figure(forPeak, "theory_msd_db"));
  }

  @Test
  void aRivalIsHeldToThePeakToo() {
    Outcome sums = plan(rounds("algorithm=aggregate"));
    double between = (figure(sums, "theory_msd_db") + figure(sums, "peak_msd_db")) / 2;
    Results results =
        Studies.run(
            line("run.trials=200 run.iterations=480 variants=planned,sums")
                .with("variant.planned.planner.target-msd", between)
                .with("variant.planned.planner.target-for", "peak")
                .with("variant.sums.algorithm", "aggregate")
                .with("variant.sums.relay.every", EVERY));
    assertThat(VerdictCheck.contradictions(results)).isEmpty();
    assertThat(Summary.of(results).verdict().get(1))
        .contains(
            "dB at the peak: met by planned",
            "missed by sums (%.2f dB".formatted(figure(results.outcome("sums"), "peak_msd_db")));
  }

  @Test
  void aRefusalSpeaksOfThePeak() {
    Scenario hopeless = line("relay.every=12 planner.target-msd=-90 planner.target-for=peak");
    Outcome outcome = plan(hopeless.with("sweep.planner.target-msd", "-90, -10"));
    assertThat(outcome.text("note"))
        .contains("reaches a peak of -90.00 dB", "set planner.target-for=mean");
  }
}
