package io.hopsim.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hopsim.results.Outcome;
import io.hopsim.scenario.Scenario;
import io.hopsim.testing.Slow;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sums under loss, with {@code relay.hold}, retries and repeats. */
class HoldingTest {
  private static final Path FIRMWARE =
      Path.of("../../shared/reference/random20/sums-firmware.json");

  private static Scenario lossy(String... settings) {
    return Scenario.load("config/random20.properties")
        .withAll(List.of("model.random-walk=1e-6", "radio.channel=lossy"))
        .withAll(List.of(settings));
  }

  private static double theory(Scenario scenario) {
    return Studies.plan(scenario).outcomes().get(0).number("theory_msd_db").orElseThrow();
  }

  /** The figures are those of sums.json beside the firmware, which are good to 0.04 dB. */
  @ParameterizedTest
  @CsvSource({
    "0.9, 0, -45.79",
    "0.9, unlimited, -46.54",
    "0.7, 0, -42.46",
    "0.7, unlimited, -43.18"
  })
  void theTheoryGivesTheReference(double delivery, String hold, double msd) {
    assumeTrue(Files.exists(FIRMWARE), "it needs ../shared");
    Scenario scenario =
        lossy("radio.delivery=" + delivery, "relay.hold=" + hold)
            .with("firmware.file", FIRMWARE.toAbsolutePath());
    assertThat(theory(scenario)).isCloseTo(msd, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({"2, 0, 0", "unlimited, 2, 1"})
  void theSimulationFollowsTheTheory(String hold, int retries, int repeats) {
    Scenario scenario =
        lossy(
                "algorithm=aggregate",
                "relay.every=3",
                "lms.report=combined",
                "radio.delivery=0.7",
                "lms.step-size=0.15",
                "model.random-walk=0",
                "run.iterations=1600",
                "run.trials=24")
            .with("relay.hold", hold)
            .with("radio.retries", retries)
            .with("radio.repeats", repeats);
    Outcome outcome = Studies.run(scenario).outcomes().get(0);
    double predicted = outcome.number("theory_msd_db").orElseThrow();
    assertThat(outcome.number("steady_msd_db").orElseThrow())
        .isCloseTo(predicted, within(0.1 + outcome.number("steady_msd_ci_db").orElseThrow()));
    assertThat(predicted).isLessThan(theory(scenario.with("relay.hold", 0)) - 1);
  }

  @Slow
  @Test
  void choosingSafeguardsMakesADesignCheaper() {
    Scenario design =
        lossy("radio.delivery=0.8", "planner.target-msd=-45.55", "planner.effort=0.1");
    Outcome plain = Studies.plan(design.with("planner.choose", "all")).outcomes().get(0);
    Outcome hardened =
        Studies.plan(
                design.with("planner.choose", "step-size, rounds, aggregation, weights, retries"))
            .outcomes()
            .get(0);
    assertThat(hardened.number("theory_msd_db").orElseThrow()).isLessThanOrEqualTo(-45.55);
    assertThat(hardened.number("energy_per_iteration").orElseThrow())
        .isLessThan(0.9 * plain.number("energy_per_iteration").orElseThrow());
  }
}
