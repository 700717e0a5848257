package io.hopsim.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.firmware.RelayMode;
import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import io.hopsim.results.Sheet;
import io.hopsim.scenario.Scenario;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import io.hopsim.simulation.Workload;
import io.hopsim.testing.Reference;
import io.hopsim.testing.Shell;
import io.hopsim.testing.Slow;
import io.hopsim.theory.Convergence;
import io.hopsim.theory.MsdTheory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Rounds and aggregation, against the reference and against the algorithms that they must equal.
 */
class RoundsTest {
  @TempDir Path folder;

  static Outcome run(Scenario scenario, String... settings) {
    Outcome outcome = Studies.run(scenario.withAll(List.of(settings))).outcomes().get(0);
    assertThat(outcome.text("status")).as(outcome.text("note")).isEqualTo("ok");
    return outcome;
  }

  static double figure(Outcome outcome, String column) {
    return outcome.number(column).orElseThrow();
  }

  static double[] curve(Outcome outcome) {
    return outcome.table(Sheet.CURVES).numbers("msd_db").toArray();
  }

  static Scenario small(String network, String... settings) {
    return Scenario.load("config/" + network + ".properties")
        .withAll(List.of("run.trials=8", "run.iterations=120"))
        .withAll(List.of(settings));
  }

  private Scenario row(Reference reference, Map<String, Object> row) throws IOException {
    return reference.scenario(
        folder,
        row.get("algorithm").equals("matc") ? "run.seed=1" : "firmware.file=",
        "algorithm=" + row.get("algorithm"),
        "relay.every=" + row.get("every"),
        "lms.report=" + row.getOrDefault("report", "combined"),
        "model.random-walk=" + row.get("random_walk"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tree8", "random20"})
  @Slow
  void theoryAndSimulationMatchTheReference(String name) throws IOException {
    Reference reference = Reference.of(name);
    for (Map<String, Object> row : reference.rows("rounds")) {
      Simulation simulation =
          row(reference, row)
              .with("run.iterations", 800)
              .cases()
              .get(0)
              .setup()
              .orElseThrow()
              .simulation(Optional.empty());
      Workload workload = simulation.workload();
      double theory =
          MsdTheory.network(
              new MsdTheory(
                      workload.model(),
                      workload.firmware(),
                      RelayMode.SYNC,
                      MsdTheory.Order.EXACT,
                      false)
                  .steadyState()
                  .orElseThrow());
      assertThat(Convergence.decibels(theory))
          .as("%s", row)
          .isCloseTo(Reference.number(row, "msd_db"), within(0.001));
      assertThat(
              Convergence.decibels(
                  simulation.run(0, 1024).each(Tally.Trial.STEADY_MSD).average().orElseThrow()))
          .as("%s", row)
          .isCloseTo(Reference.number(row, "msd_db"), within(0.15));
    }
  }

  @Test
  void theBestStepsMatchTheReference() throws IOException {
    Reference reference = Reference.of("random20");
    for (Map<String, Object> row : reference.rows("best_step")) {
      Outcome outcome =
          Studies.plan(row(reference, row).with("compare.at", "best-step").with("weights.alpha", 1))
              .outcomes()
              .get(0);
      assertThat(figure(outcome, "theory_msd_db"))
          .as("%s", row)
          .isCloseTo(Reference.number(row, "msd_db"), within(0.01));
      assertThat(figure(outcome, "step_size"))
          .isCloseTo(Reference.number(row, "step_size"), withinPercentage(1));
      assertThat(figure(outcome, "energy_per_iteration") * Reference.number(row, "every"))
          .isLessThan(198.52);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "radio.mac=ideal",
        "radio.mac=tdma",
        "relay.every=3",
        "weights.rule=adaptive-balancing",
        "model.dimension=20"
      })
  void syncSumsGiveTheCentralizedCurve(String setting) {
    Scenario scenario =
        small(setting.startsWith("model") ? "many-networks" : "tree8", setting)
            .withAll(
                List.of(
                    "variants=",
                    "sweep.network.seed=",
                    "compare.over=",
                    "compare.at=",
                    "lms.step-size=0.02"));
    assertThat(curve(run(scenario, "algorithm=aggregate")))
        .containsExactly(curve(run(scenario, "algorithm=centralized")), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"radio.mac=ideal", "radio.mac=tdma", "relay.every=3"})
  void asyncSumsGiveTheCurveOfRelayingEverything(String setting) {
    Scenario scenario = small("tree8", setting, "relay.mode=async", "model.random-walk=1e-5");
    Outcome sums = run(scenario, "algorithm=aggregate");
    Outcome relays = run(scenario, "relay.max-hops=unlimited");
    assertThat(curve(sums)).containsExactly(curve(relays), within(1e-6));
    assertThat(figure(sums, "theory_msd_db"))
        .isCloseTo(figure(relays, "theory_msd_db"), within(1e-6));
  }

  @Test
  void framesAreFewAndRadiosSleepBetweenRounds() {
    assertThat(figure(run(small("tree8", "algorithm=aggregate")), "broadcasts_per_iteration"))
        .isEqualTo(10);
    for (String mac : List.of("ideal", "tdma", "csma")) {
      Outcome outcome =
          run(
              small(
                  "tree8",
                  "algorithm=aggregate",
                  "relay.every=10",
                  "energy.cost=cc2420",
                  "run.period=1s",
                  "radio.mac=" + mac));
      assertThat(outcome.table(Sheet.NODES).numbers("sleep_seconds"))
          .as(mac)
          .allMatch(seconds -> seconds > 107.9);
      // Under CSMA a collision can keep the total from a repeater.
      if (!mac.equals("csma")) {
        assertThat(figure(outcome, "broadcasts_per_iteration")).isOne();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "matc, async, latest",
    "cta, sync, latest",
    "aggregate, async, combined",
    "aggregate, sync, latest"
  })
  void theWholeCurveFollowsTheTheory(String algorithm, String mode, String report) {
    Outcome outcome =
        run(
            small(
                "tree8",
                "algorithm=" + algorithm,
                "relay.mode=" + mode,
                "lms.report=" + report,
                "relay.every=7",
                "model.random-walk=1e-4",
                "run.trials=4000",
                "run.iterations=280"));
    assertThat(curve(outcome))
        .containsExactly(
            outcome.table(Sheet.CURVES).numbers("theory_msd_db").toArray(), within(0.35));
    assertThat(figure(outcome, "steady_msd_db"))
        .isCloseTo(figure(outcome, "theory_msd_db"), within(0.1));
  }

  /**
   * ExchangesTest holds sums to their definition under loss and outages, and ReplayTest in 16 bits.
   */
  @ParameterizedTest
  @ValueSource(strings = {"sync", "async"})
  void sumsFollowTheirTheoryWithinBudgetsAndTheirOwnCurveInShortNumbers(String mode) {
    Scenario sums =
        small(
            "random20",
            "algorithm=aggregate",
            "relay.mode=" + mode,
            "run.iterations=400",
            "run.trials=200");
    Outcome budgeted = run(sums, "budget.node=1 broadcast");
    assertThat(figure(budgeted, "steady_msd_db"))
        .isCloseTo(
            figure(budgeted, "theory_msd_db"), within(1.5 * figure(budgeted, "steady_msd_ci_db")));
    assertThat(curve(run(sums, "radio.estimate-bits=32")))
        .containsExactly(curve(run(sums)), within(1e-3));
  }

  @Test
  void aDesignIsLoadedAsItWasWritten() {
    Scenario scenario =
        small("random20", "algorithm=aggregate", "relay.every=4", "lms.report=combined");
    Results written = Studies.run(scenario);
    assertThat(
            curve(
                run(
                    small("random20")
                        .with("firmware.file", written.folder().resolve("firmware/default.json")))))
        .containsExactly(curve(written.outcomes().get(0)), within(1e-9));
  }

  @Test
  void treesAvoidPoorLinksAndSayWhenTheySplit() throws IOException {
    Scenario triangle =
        Scenario.named("t")
            .withAll(
                List.of(
                    "algorithm=aggregate",
                    "run.trials=2",
                    "run.iterations=20",
                    "network.directed=true",
                    "radio.channel=lossy"))
            .with(
                "network.links",
                Shell.write(
                    folder.resolve("l.csv"),
                    "from,to,delivery",
                    "a,b,1",
                    "b,a,1",
                    "b,c,1",
                    "c,b,1",
                    "a,c,0.1",
                    "c,a,0.1",
                    "c,d,1"));
    Outcome outcome = run(triangle);
    assertThat(outcome.text("note")).contains("2 separate trees");
    assertThat(
            IntStream.range(0, outcome.table(Sheet.ROUTES).rows())
                .mapToObj(row -> outcome.table(Sheet.ROUTES).text("route", row)))
        .containsExactly("2 1", "1 2", "3 2", "2 3");
  }
}
