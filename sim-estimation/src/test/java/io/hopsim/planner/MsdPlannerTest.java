package io.hopsim.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.core.InputException;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.firmware.RelayMode;
import io.hopsim.testing.Network;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MsdPlannerTest {
  private final Planner planner = PlannerTest.planner(Planner.Solver.AUTO);
  private final Network tree = Network.reference("tree8");

  private static MsdGoal goal(RelayMode mode, double effort) {
    return new MsdGoal(mode, OptionalInt.empty(), OptionalDouble.empty(), false, effort);
  }

  @ParameterizedTest
  @CsvSource({"tree8, SYNC", "tree8, ASYNC", "random20, SYNC", "random20, ASYNC"})
  @EnabledIfSystemProperty(named = "slow", matches = "true", disabledReason = "it runs with -Dslow")
  void isAtLeastAsGoodAsTheReferenceSearchAndTheMilp(String name, RelayMode mode) {
    Network network = Network.reference(name);
    String key = mode.name().toLowerCase(Locale.ROOT);
    network
        .rows("local_search")
        .forEach(
            (budget, row) -> {
              PlanningProblem problem = network.problem(Double.parseDouble(budget));
              Plan plan = planner.msd(problem, goal(mode, 0.1), List.of());
              PlannerTest.assertFeasible(problem, plan);
              assertThat(network.steadyDb(plan.firmware(), mode))
                  .as("budget " + budget)
                  .isLessThan(Network.number(row, key, "msd_db") + 0.05)
                  .isLessThan(
                      Network.number(network.rows("milp").get(budget), key, "msd_db") + 1e-4);
            });
  }

  @Test
  void isNoWorseThanARivalEvenWithNoWorkAllowed() {
    Plan good = planner.msd(tree.problem(5), goal(RelayMode.SYNC, 1), List.of());
    Plan hurried = planner.msd(tree.problem(6), goal(RelayMode.SYNC, 1e-3), List.of(good));
    assertThat(tree.steadyDb(hurried.firmware(), RelayMode.SYNC))
        .isLessThanOrEqualTo(tree.steadyDb(good.firmware(), RelayMode.SYNC));
  }

  @Test
  void keepsToACapOnIterationsOrSaysThatItCannot() {
    IntFunction<Plan> capped =
        cap ->
            planner.msd(
                tree.problem(2),
                new MsdGoal(RelayMode.SYNC, OptionalInt.of(cap), OptionalDouble.empty(), false, 1),
                List.of());
    // Uncapped, 6@6 6@3 wins with -25.56 dB in 121 iterations.
    assertThat(tree.steadyDb(capped.apply(60).firmware(), RelayMode.SYNC))
        .isCloseTo(-25.3603, within(1e-3));
    assertThatThrownBy(() -> capped.apply(5))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the fastest takes");
  }

  @Test
  void findsTheLeastEnergyForATarget() {
    DoubleFunction<Plan> reaching =
        db ->
            planner.msd(
                tree.problem(Double.POSITIVE_INFINITY),
                new MsdGoal(
                    RelayMode.SYNC,
                    OptionalInt.empty(),
                    OptionalDouble.of(Math.pow(10, db / 10)),
                    false,
                    1),
                List.of());
    // The reference search reaches -27.70 dB with three broadcasts and -28.56 dB with four.
    assertThat(tree.budget(0, 0).energy(reaching.apply(-28.5).firmware())).isEqualTo(4);
    assertThat(tree.budget(0, 0).energy(reaching.apply(-10).firmware())).isZero();
    assertThatThrownBy(() -> reaching.apply(-60))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the best reaches");
  }

  @Test
  void optimisedWeightsGainAndSurviveTheirFile() {
    Plan plain = planner.msd(tree.problem(8), goal(RelayMode.SYNC, 1), List.of());
    Plan tuned =
        planner.msd(
            tree.problem(8),
            new MsdGoal(RelayMode.SYNC, OptionalInt.empty(), OptionalDouble.empty(), true, 1),
            List.of());
    FirmwareFile loaded =
        FirmwareFile.parse(
            "tuned",
            new FirmwareFile(tuned.firmware(), true, Map.of()).toJson(tree.topology()),
            tree.topology());
    assertThat(loaded.fixedWeights()).isTrue();
    assertThat(tree.steadyDb(loaded.firmware(), RelayMode.SYNC))
        .isLessThan(tree.steadyDb(plain.firmware(), RelayMode.SYNC) - 0.3);
  }
}
