package io.hopsim.theory.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.theory.Convergence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepSearchTest {
  /** Gradient noise plus lag, as in tracking, with divergence from a factor of 8. */
  private static StepSearch tracking(double lag) {
    return new StepSearch(x -> x >= 8 ? Double.NaN : Convergence.decibels(x + lag / x), 0.001);
  }

  @ParameterizedTest
  @CsvSource({"0.0001, 0.01", "0.3, 0.54772", "1, 1", "25, 5"})
  void theBestFactorBalancesNoiseAndLag(double lag, double best) {
    assertThat(tracking(lag).best()).isCloseTo(best, withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource({"0, 0.003", "0, 6", "0.01, 0.21", "1, 2.5", "1, 2", "16, 8.5", "0.5, 1.45"})
  void ofTwoFactorsThatFitTheLargerIsTaken(double lag, double msd) {
    double larger = (msd + Math.sqrt(msd * msd - 4 * lag)) / 2;
    assertThat(tracking(lag).reaching(Convergence.decibels(msd)).orElseThrow())
        .isCloseTo(larger, withinPercentage(0.5));
  }

  @Test
  void aTargetOutOfReachHasNoFactor() {
    assertThat(tracking(1).reaching(Convergence.decibels(1.9))).isEmpty();
    assertThat(new StepSearch(x -> -3, 0.001).reaching(0)).isEmpty();
    assertThat(new StepSearch(x -> Double.NaN, 0.001).reaching(0)).isEmpty();
  }
}
