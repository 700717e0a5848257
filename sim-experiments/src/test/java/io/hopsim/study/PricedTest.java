package io.hopsim.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.core.InputException;
import io.hopsim.exchange.internal.priced.PriceReport;
import io.hopsim.radio.RadioEvent;
import io.hopsim.results.Outcome;
import io.hopsim.scenario.Scenario;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import io.hopsim.study.internal.preparation.Preparer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nodes that keep a network budget with no planner, and the objective by which they are judged. */
class PricedTest {
  private static Scenario random20(String settings) {
    return Scenario.load("config/random20.properties")
        .withAll(
            List.of(
                "algorithm=priced-matc",
                "budget.network=110",
                "run.iterations=1600",
                "run.trials=2"))
        .withAll(List.of(settings.split(" ")));
  }

  private static Outcome run(String settings) {
    return Studies.run(random20(settings)).outcomes().get(0);
  }

  private static double figure(Outcome outcome, String column) {
    assertThat(outcome.text("status")).as(outcome.text("note")).isEqualTo("ok");
    return outcome.number(column).orElseThrow();
  }

  /** The optima are those that HiGHS proved. */
  @ParameterizedTest
  @CsvSource({"40, 0.00178648313, sync", "110, 0.000996019, async", "250, 0.000600081703, sync"})
  void itKeepsTheBudgetAndComesNearTheOptimum(int budget, double optimum, String mode) {
    Outcome outcome = run("budget.network=" + budget + " relay.mode=" + mode);
    assertThat(figure(outcome, "steady_energy_per_iteration"))
        .isBetween(0.95 * budget, 1.03 * budget);
    assertThat(figure(outcome, "achieved_objective")).isBetween(optimum, 1.1 * optimum);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "relay.every=3 run.iterations=3000",
        "radio.mac=tsch",
        "radio.mac=csma",
        "budget.node=12",
        "at.300.node.fail=14,7 at.700.node.return=14,7"
      })
  void itKeepsTheBudgetBesideOtherFeatures(String settings) {
    assertThat(figure(run(settings + " run.trials=1"), "steady_energy_per_iteration"))
        .isBetween(0.95 * 110, 1.03 * 110);
  }

  @Test
  void underLossThePricesSettleAndAgree(@TempDir Path folder) {
    Scenario scenario = random20("radio.channel=lossy radio.delivery=0.8 run.iterations=4000");
    Simulation simulation =
        new Preparer(scenario.cases(), folder, (name, json) -> {}).prepare(0).simulation();
    List<Double> logPrices = new ArrayList<>();
    simulation.trace(
        0,
        4000,
        event -> {
          if (event.kind() == RadioEvent.Kind.SEND
              && event.payload().iteration() > 2000
              && event.payload().payload() instanceof PriceReport report) {
            logPrices.add(report.standing().price() / 256.0);
          }
        });
    double mean = logPrices.stream().mapToDouble(price -> price).average().orElseThrow();
    double variance =
        logPrices.stream().mapToDouble(price -> Math.pow(price - mean, 2)).average().orElseThrow();
    assertThat(logPrices).hasSizeGreaterThan(1000);
    assertThat(Math.sqrt(variance)).isLessThan(0.15);
    assertThat(simulation.run(0, 1).mean(Tally.Curve.ENERGY, 4000) / 4000)
        .isCloseTo(110, withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource({
    "budget.network=, budget.network",
    "relay.max-hops=3, up to two hops",
    "price.every=1, this to at least 2"
  })
  void whatItCannotDoIsRefused(String setting, String reason) {
    assertThatThrownBy(() -> Studies.plan(random20(setting)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void overspendingInAShortRunIsSaid() {
    assertThat(run("price.every=800").text("note")).contains("more than budget.network");
  }

  /** Links stay down for 600 iterations, which upsets the shares. The first half spends nothing. */
  @Test
  void overspendingAtTheEndIsSaidThoughTheWholeRunKeepsTheBudget() {
    Outcome outcome =
        run(
            "radio.channel=lossy radio.delivery=0.6 radio.burst-length=60s run.period=100ms"
                + " run.iterations=4000 budget.node=0 at.2000.budget.node=unlimited");
    assertThat(figure(outcome, "energy_per_iteration")).isLessThan(110);
    assertThat(outcome.text("note")).contains("more than budget.network in the last quarter");
  }

  @ParameterizedTest
  @ValueSource(strings = {"network.directed=true", "radio.channel=lossy radio.delivery=0.45"})
  void nodesWithNobodyToTradeWithAreCounted(String links) {
    Outcome outcome = run(links + " run.iterations=40");
    assertThat(figure(outcome, "energy_per_iteration")).isZero();
    assertThat(outcome.text("note")).contains("20 of the nodes will never send");
  }

  /** No round falls into the last quarter, and the tables are those of ATC. */
  @Test
  void nodesThatSpeakByChanceAreNotJudgedByTheirTables() {
    Outcome outcome = run("algorithm=random-atc relay.every=10 run.iterations=19");
    assertThat(outcome.number("achieved_objective")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "algorithm=matc, 0.000996019",
    "algorithm=atc, 0.000872572481",
    "algorithm=noncooperative, 0.00400615584"
  })
  void fixedTablesAchieveTheirOwnObjective(String algorithm, double objective) {
    assertThat(figure(run(algorithm + " run.iterations=8"), "achieved_objective"))
        .isCloseTo(objective, withinPercentage(1e-3));
  }

  @Test
  void sumsAchieveWhatFullRelayingDoes() {
    assertThat(figure(run("algorithm=aggregate run.iterations=8"), "achieved_objective"))
        .isCloseTo(
            figure(run("algorithm=centralized run.iterations=8"), "achieved_objective"),
            withinPercentage(1e-6));
  }

  /**
   * With alpha 1, gamma^2 is mu^2 sigma^2 tr R. Each of two like nodes has half of it if a frame
   * arrives.
   */
  @Test
  void theObjectiveFollowsLossesAndChanges() {
    Scenario pair =
        Scenario.named("pair")
            .withAll(
                List.of(
                    "network.generator=line network.size=2 algorithm=atc weights.alpha=1 lms.step-size=0.1 model.dimension=2 model.regressor-variance=1 model.noise-variance=0.01 at.50.model.noise-scale=3 radio.channel=lossy radio.delivery=0.6 run.iterations=400 run.trials=200"
                        .split(" ")));
    double variance = 0.01 * 0.03 * 2;
    assertThat(figure(Studies.run(pair).outcomes().get(0), "achieved_objective"))
        .isCloseTo(2 * variance * (0.4 + 0.6 / 2), withinPercentage(0.5));
  }

  @Test
  void aCliqueSettlesSoon() {
    Scenario clique =
        Scenario.named("clique")
            .withAll(
                List.of(
                    "network.generator=grid network.size=30 network.range=99 algorithm=priced-matc budget.network=10 run.iterations=1200 run.trials=1"
                        .split(" ")));
    Outcome outcome = Studies.run(clique).outcomes().get(0);
    Outcome best =
        Studies.plan(
                clique
                    .with("algorithm", "matc")
                    .with("relay.max-hops", 1)
                    .with("planner.gap", 0.02))
            .outcomes()
            .get(0);
    assertThat(figure(outcome, "steady_energy_per_iteration")).isCloseTo(10, withinPercentage(3));
    assertThat(figure(outcome, "achieved_objective"))
        .isLessThan(1.25 * figure(best, "plan_objective"));
  }
}
