package io.hopsim.planner.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.planner.internal.design.DesignSpace.Freedom;
import io.hopsim.planner.internal.design.Tuner.Scope;
import io.hopsim.planner.internal.search.Problems;
import io.hopsim.planner.internal.search.Score;
import io.hopsim.planner.internal.search.WeightSearch;
import io.hopsim.testing.Network;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps and weights, against a grid of the exact theory. */
class TunerTest {
  /** The tuner stops when a pass gains less. */
  private static final double TOLERANCE_DB = 0.05;

  private static Tuner.Tuned tune(Network network, Freedom free, Predicate<Score> isEnough) {
    return new Tuner(Problems.judge(network, Problems.UNLIMITED, 1), Problems.space(network, free))
        .tune(network.flooding(1), Tuning.neutral(network.model()), Scope.EACH_SENDER, isEnough);
  }

  private static double leastOnGrid(double from, double to, DoubleBinaryOperator decibels) {
    int points = 20;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i <= points; i++) {
      for (int j = 0; j <= points; j++) {
        double x = from + (to - from) * i / points;
        double y = from + (to - from) * j / points;
        least = Math.min(least, decibels.applyAsDouble(x, y));
      }
    }
    return least;
  }

  private static double withSteps(Network network, IntToDoubleFunction step) {
    Network stepped =
        new Network(
            network.topology(), network.model().withStepSizes(step), network.energy(), Map.of());
    return stepped.steadyDb(stepped.flooding(1), RelayMode.SYNC);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void stepSizesAreAsGoodAsAnyOnAGrid(int seed) {
    Network network = Problems.drifting(seed, 2, 1);
    Tuner.Tuned tuned = tune(network, Freedom.STEP_SIZE, score -> false);
    double least =
        leastOnGrid(-6, -2, (x, y) -> withSteps(network, node -> Math.exp(node == 0 ? x : y)));
    assertThat(withSteps(network, tuned.firmware().stepSizes()::get))
        .isCloseTo(tuned.score().decibels(), within(1e-6))
        .isLessThan(least + TOLERANCE_DB);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void weightsByOriginAreAsGoodAsAnyOnAGrid(int seed) {
    Network network = Network.random(new Random(seed), 3, 1);
    double least =
        leastOnGrid(
            -5,
            5,
            (x, y) -> {
              double[] weights = {1, Math.exp(x), Math.exp(y)};
              return network.steadyDb(
                  network.flooding(1).reweighted((node, source) -> weights[source.origin()]),
                  RelayMode.SYNC);
            });
    Firmware tuned = tune(network, Freedom.WEIGHTS, score -> false).firmware();
    assertThat(network.steadyDb(tuned, RelayMode.SYNC)).isLessThan(least + TOLERANCE_DB);
    assertThat(tuned.stepSizes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void theWeightSearchIsAsGoodAsAnyPairOfTablesOnAGrid(int seed) {
    Network network = Network.random(new Random(seed), 2, 1);
    double least =
        leastOnGrid(
            -5,
            5,
            (x, y) -> {
              double[] ofFirst = {Math.exp(x), Math.exp(y)};
              return network.steadyDb(
                  network
                      .flooding(1)
                      .reweighted((node, source) -> source.origin() == 0 ? ofFirst[node] : 1),
                  RelayMode.SYNC);
            });
    Firmware uniform = network.flooding(1).reweighted((node, source) -> 1);
    Firmware tuned = WeightSearch.improve(uniform, Problems.judge(network, Problems.UNLIMITED, 1));
    assertThat(network.steadyDb(tuned, RelayMode.SYNC)).isLessThan(least + 1e-3);
  }

  @Test
  void aScoreThatIsEnoughEndsTheSearchAtOnce() {
    assertThat(tune(Problems.drifting(1, 4, 1), Freedom.STEP_SIZE, score -> true).tuning().values())
        .isEmpty();
  }
}
