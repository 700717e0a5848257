package io.hopsim.study;

import static io.hopsim.study.RoundsTest.curve;
import static io.hopsim.study.RoundsTest.figure;
import static io.hopsim.study.RoundsTest.run;
import static io.hopsim.study.RoundsTest.small;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.planner.internal.tree.TreePlanner;
import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import io.hopsim.results.Sheet;
import io.hopsim.scenario.Scenario;
import io.hopsim.testing.Slow;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Topology;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole designs, confirmed by simulation. */
class DesignTest {
  private static final String[] CC2420 = {
    "energy.cost=cc2420", "radio.mac=tdma", "run.period=100ms"
  };

  private static Scenario tracking(double walk, String... settings) {
    return small("random20", "model.random-walk=" + walk, "run.iterations=1500", "run.trials=300")
        .withAll(List.of(settings));
  }

  @ParameterizedTest
  @CsvSource({"1e-7, -51.13, 0.03", "1e-6, -45.79, 0.07"})
  @Slow
  void theBestAtcIsMatchedOnAFractionOfItsEnergy(double walk, double target, double share) {
    Outcome design =
        run(
            tracking(
                walk, "planner.choose=all", "planner.target-msd=" + target, "run.trials=2000"));
    assertThat(figure(design, "theory_msd_db")).isLessThanOrEqualTo(target);
    assertThat(figure(design, "steady_msd_db"))
        .isCloseTo(figure(design, "theory_msd_db"), within(0.15));
    assertThat(figure(design, "energy_per_iteration")).isLessThan(share * 155.73);
  }

  @ParameterizedTest
  @ValueSource(strings = {"all", "rounds", "aggregation, weights", "step-size, rounds"})
  @Slow
  void budgetsHoldAndTheFirmwareIsTheWholeDesign(String choose) {
    Scenario scenario =
        small(
            "tree8",
            "model.random-walk=1e-5",
            "budget.network=2.5",
            "budget.node=1",
            "run.iterations=400");
    Results results = Studies.run(scenario.with("planner.choose", choose));
    Outcome design = results.outcomes().get(0);
    assertThat(figure(design, "energy_per_iteration")).isLessThanOrEqualTo(2.5);
    assertThat(design.table(Sheet.NODES).numbers("energy_per_iteration"))
        .allMatch(energy -> energy <= 1);
    assertThat(figure(design, "theory_msd_db"))
        .isLessThan(figure(run(scenario, "planner.method=msd"), "theory_msd_db") + 0.01);
    assertThat(
            curve(
                run(
                    scenario.with(
                        "firmware.file", results.folder().resolve("firmware/default.json")))))
        .containsExactly(curve(design), within(1e-8));
  }

  @Test
  void aFixedParameterNeedsACap() {
    Scenario scenario =
        small("random20", "planner.choose=all", "planner.target-msd=-46", "run.iterations=400");
    assertThatThrownBy(scenario::cases).hasMessageContaining("planner.max-iterations");
    Outcome design = Studies.plan(scenario.with("planner.max-iterations", 100)).outcomes().get(0);
    assertThat(figure(design, "iterations_to_converge")).isLessThanOrEqualTo(100);
    assertThat(figure(design, "energy_per_iteration")).isLessThan(15);
  }

  @Test
  @Slow
  void allTheJoulesArePlannedAndDrainOutlivesTheCheapest() {
    Scenario scenario = tracking(1e-7, CC2420);
    double atc = figure(run(scenario, "algorithm=atc", "run.trials=1"), "energy_per_iteration");
    Scenario planned =
        scenario.withAll(
            List.of(
                "planner.choose=all",
                "planner.target-msd=-51.13",
                "budget.counts=radio",
                "battery.capacity=1000",
                "run.iterations=3000",
                "run.trials=100"));
    Outcome cheapest = run(planned);
    Outcome lasting = run(planned, "planner.minimize=drain");
    for (Outcome design : List.of(cheapest, lasting)) {
      assertThat(figure(design, "steady_msd_db"))
          .isLessThan(-51.13 + figure(design, "steady_msd_ci_db"));
      assertThat(figure(design, "energy_per_iteration"))
          .isCloseTo(figure(design, "planned_energy_per_iteration"), withinPercentage(1))
          .isLessThan(atc / 20);
      assertThat(figure(design, "delivery_ratio")).isEqualTo(1);
    }
    ToDoubleFunction<Outcome> worst =
        design -> design.table(Sheet.NODES).numbers("energy_consumed").max().orElseThrow();
    assertThat(worst.applyAsDouble(lasting)).isLessThan(0.95 * worst.applyAsDouble(cheapest));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "radio.mac=tdma",
        "radio.mac=tdma;relay.every=5",
        "radio.mac=ideal;relay.every=5",
        "energy.cost=first-order"
      })
  void thePlannersJoulesAreTheLedgers(String settings) {
    Outcome plan =
        run(
            small(
                "tree8",
                "energy.cost=cc2420",
                "run.period=50ms",
                "budget.counts=radio",
                settings.contains("ideal") ? "budget.network=5mJ" : "budget.network=1mJ"),
            settings.split(";"));
    assertThat(figure(plan, "broadcasts_per_iteration")).isPositive();
    assertThat(figure(plan, "energy_per_iteration"))
        .isCloseTo(figure(plan, "planned_energy_per_iteration"), withinPercentage(1e-6));
  }

  @Test
  void theBackboneIsTheCheapestThatBruteForceFinds() {
    for (int seed = 0; seed < 12; seed++) {
      Topology topology = Layouts.random(12, seed, OptionalDouble.empty());
      List<Double> costs = new Random(seed).doubles(12, 1, 9).boxed().toList();
      Budget budget =
          new Budget(
              costs, Collections.nCopies(12, Double.POSITIVE_INFINITY), Double.POSITIVE_INFINITY);
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < 12 << 12; i++) {
        int others = i / 12;
        int root = i % 12;
        if (topology.flood(root, 12, node -> node == root || (others >> node & 1) == 1).size()
            == 12) {
          least =
              Math.min(
                  least,
                  IntStream.range(0, 12)
                      .mapToDouble(node -> costs.get(node) * (1 + (others >> node & 1)))
                      .sum());
        }
      }
      assertThat(
              budget.energy(
                  Firmware.flooding(topology, 0)
                      .withAggregation(
                          new TreePlanner(topology, budget, RelayMode.SYNC, 0).whole())))
          .isCloseTo(least, within(1e-9));
    }
  }
}
