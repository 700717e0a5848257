package io.hopsim.study;

import static io.hopsim.study.RoundsTest.curve;
import static io.hopsim.study.RoundsTest.figure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import io.hopsim.scenario.Scenario;
import io.hopsim.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Diffusion Kalman and the Kalman limit, against NumPy's answers and against each other. */
class KalmanTest {
  private static final Path REFERENCE = Path.of("src/test/resources/kalman");

  private static Outcome run(Scenario scenario, String... settings) {
    return Studies.run(scenario.withAll(List.of(settings))).outcomes().get(0);
  }

  private static Scenario recorded() {
    return Scenario.named("k")
        .with("network.nodes", REFERENCE.resolve("nodes.csv"))
        .with("network.links", REFERENCE.resolve("links.csv"))
        .with("data.file", REFERENCE.resolve("samples.csv"))
        .withAll(
            List.of(
                "algorithm=diffusion-kalman",
                "weights.rule=uniform",
                "model.parameter=0.6, 0.8",
                "kalman.process-noise=1e-6"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"radio.mac=ideal", "radio.mac=tdma", "radio.jitter=5ms"})
  void matchesTheReferenceCurve(String radio) throws IOException {
    double[] expected =
        Files.readAllLines(REFERENCE.resolve("expected.csv")).stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(",")[1]))
            .toArray();
    assertThat(curve(run(recorded(), radio, "run.trials=1")))
        .containsExactly(expected, within(1e-6));
  }

  /** An estimate takes 40 bytes on the air, and a sample with its variance 56. */
  @ParameterizedTest
  @CsvSource({"unit, 2.4", "cc2420, 1.603584e-4"})
  void bothExchangesAreChargedInFull(String cost, double perNode) {
    Scenario scenario = recorded().with("energy.cost", cost);
    for (Outcome outcome : List.of(run(scenario), Studies.plan(scenario).outcomes().get(0))) {
      assertThat(figure(outcome, "broadcasts_per_iteration")).isEqualTo(12);
      assertThat(figure(outcome, "transmit_energy_per_iteration"))
          .isCloseTo(6 * perNode, withinPercentage(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-6, -49.71", "1e-7, -54.54"})
  void theLimitMatchesTheReference(String walk, double expected) {
    Scenario scenario =
        Scenario.load("config/random20.properties")
            .with("algorithm", "atc")
            .with("model.random-walk", walk);
    assertThat(figure(Studies.plan(scenario).outcomes().get(0), "limit_msd_db"))
        .isCloseTo(expected, within(0.05));
  }

  @Test
  void theSummaryAndTheFrontierShowTheLimit() {
    Results results =
        Study.of(
                RoundsTest.small(
                    "random20",
                    "algorithm=atc",
                    "model.random-walk=1e-6",
                    "sweep.relay.every=1, 2"))
            .run();
    assertThat(results.toString()).contains("Kalman limit (dB)").containsPattern("-49\\.[67]\\d");
    assertThat(results.folder().resolve("figures/tradeoff-energy.csv"))
        .content()
        .containsPattern("Kalman limit,level,0.0,-49\\.[67]");
  }

  @Test
  void itsFirmwareRepeatsATunedRun() {
    Scenario line =
        Scenario.named("k")
            .withAll(
                List.of(
                    "network.generator=line",
                    "network.size=3",
                    "model.random-walk=1e-6",
                    "algorithm=diffusion-kalman",
                    "run.trials=4",
                    "run.iterations=80"));
    Results tuned = Studies.run(line.with("compare.at", "equal-msd").with("compare.msd", -30));
    assertThat(
            curve(run(line.with("firmware.file", tuned.folder().resolve("firmware/default.json")))))
        .containsExactly(curve(tuned.outcome("default")), within(1e-6));
  }

  /** Where all nodes hear each other, each of them is the one filter that gets every sample. */
  @Test
  void aCliqueReachesTheLimit() {
    Outcome clique =
        run(
            Scenario.named("k"),
            "network.generator=line",
            "network.size=4",
            "network.range=9",
            "model.dimension=3",
            "model.regressor-correlation=0.7",
            "model.random-walk=1e-5",
            "algorithm=diffusion-kalman",
            "run.trials=400",
            "run.iterations=600");
    assertThat(figure(clique, "steady_msd_db"))
        .isCloseTo(
            figure(clique, "limit_msd_db"), within(0.03 + figure(clique, "steady_msd_ci_db")));
  }

  @Test
  void withNothingHeardEachNodeFiltersAloneWhateverItsRounds() {
    Scenario line =
        Scenario.named("k")
            .withAll(
                List.of(
                    "network.generator=line",
                    "network.size=3",
                    "model.random-walk=1e-5",
                    "algorithm=diffusion-kalman",
                    "run.trials=2",
                    "run.iterations=50"));
    assertThat(curve(run(line, "radio.channel=lossy", "radio.delivery=0")))
        .containsExactly(curve(run(line, "relay.every=100", "radio.mac=tdma")), within(1e-6));
  }

  @Test
  void warnsThatTheFiltersDoNotLearnOfAChangeInTheNoise(@TempDir Path folder) throws IOException {
    String scenario =
        "network.generator=line\nalgorithm=diffusion-kalman\nat.9.model.noise-scale=10\n";
    Path file = Files.writeString(folder.resolve("k.properties"), scenario);
    assertThat(Shell.hopsim("check", file).succeeded().err()).contains("keep the noise variances");
  }
}
