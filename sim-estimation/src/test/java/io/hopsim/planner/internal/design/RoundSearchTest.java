package io.hopsim.planner.internal.design;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Rounds;
import io.hopsim.planner.internal.search.MsdProblem;
import io.hopsim.planner.internal.search.Problems;
import io.hopsim.testing.Network;
import io.hopsim.theory.MsdTheory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundSearchTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 2", "7, 7", "3, 40", "1, 2000"})
  void bothSearchesFindEveryThresholdInFewTriesWithinTheirRange(int first, int last) {
    for (int length = first; length <= last; length++) {
      int threshold = length;
      List<Integer> tried = new ArrayList<>();
      assertThat(RoundSearch.shortest(first, last, every -> tried.add(every) && every >= threshold))
          .isEqualTo(threshold);
      assertThat(RoundSearch.longest(first, last, every -> tried.add(every) && every <= threshold))
          .isEqualTo(threshold);
      // Up to 2000: 14 tries on a log scale, 18 to gallop and 10 to bisect.
      assertThat(tried)
          .hasSizeLessThanOrEqualTo(42)
          .allMatch(every -> every >= first && every <= last);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aDesignHasTheLongestRoundThatMeetsItsTarget(int seed) {
    Network network = Problems.drifting(seed, 4, 1);
    double targetDb = network.steadyDb(network.flooding(1), RelayMode.SYNC) + 1;
    MsdProblem problem =
        Problems.of(network, Problems.UNLIMITED, 1, OptionalDouble.of(Math.pow(10, targetDb / 10)));
    DesignSpace space = Problems.space(network, DesignSpace.Freedom.ROUNDS);
    Firmware design =
        new Designer(problem, space, Duration.ofDays(1)).design(message -> {}).firmware();
    Rounds longer = new Rounds(design.rounds().every() + 1, design.rounds().report());
    assertThat(network.steadyDb(design, RelayMode.SYNC)).isLessThanOrEqualTo(targetDb);
    assertThat(network.steadyDb(design.withRounds(longer), RelayMode.SYNC)).isGreaterThan(targetDb);
  }

  @ParameterizedTest
  @EnumSource(Rounds.Report.class)
  void aDesignForThePeakHasTheLongestRoundWhoseCurveStaysUnderItsTarget(Rounds.Report report) {
    Network network = Problems.drifting(1, 4, 1);
    double target =
        Math.pow(10, (network.steadyDb(network.flooding(1), RelayMode.SYNC) + 2.5) / 10);
    MsdProblem forMean = Problems.of(network, Problems.UNLIMITED, 1, OptionalDouble.of(target));
    MsdProblem forPeak =
        new MsdProblem(
            forMean.planning(),
            forMean.goal(),
            new Rounds(1, report),
            forMean.loss(),
            MsdProblem.TargetFor.PEAK);
    DesignSpace space = Problems.space(network, DesignSpace.Freedom.ROUNDS);
    Firmware design =
        new Designer(forPeak, space, Duration.ofDays(1)).design(message -> {}).firmware();

    int longest = 0;
    for (int every = 1; every <= 3 * design.rounds().every(); every++) {
      if (settledTop(network, design.withRounds(new Rounds(every, report))) <= target) {
        longest = every;
      }
    }
    assertThat(design.rounds().every()).isEqualTo(longest).isGreaterThan(1);
  }

  /** Follows the learning curve, which shares no fixed point with the planner's score. */
  private static double settledTop(Network network, Firmware firmware) {
    Supplier<double[]> curve = network.theory(firmware, RelayMode.SYNC).learningCurve();
    return Stream.generate(curve)
        .skip(1000)
        .limit(firmware.rounds().every())
        .mapToDouble(MsdTheory::network)
        .max()
        .orElseThrow();
  }
}
