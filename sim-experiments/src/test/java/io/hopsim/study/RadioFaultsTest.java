package io.hopsim.study;

import static io.hopsim.study.RoundsTest.figure;
import static io.hopsim.study.RoundsTest.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import io.hopsim.results.Sheet;
import io.hopsim.scenario.Scenario;
import io.hopsim.testing.Faults;
import io.hopsim.testing.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the radio charges and delivers at the edges of its model, and what it warns of. */
class RadioFaultsTest {
  @ParameterizedTest
  @ValueSource(strings = {"ideal", "tdma", "csma"})
  void aNodeWithNobodyToHearSleeps(String mac) {
    List<Outcome> outcomes =
        Studies.run(Faults.scenario("alone-listens", "radio.mac=" + mac)).outcomes();
    assertThat(figure(outcomes.get(0), "energy_per_iteration"))
        .isCloseTo(4 * 3 * 20e-6, withinPercentage(1e-6));
    if (!mac.equals("tdma")) {
      assertThat(figure(outcomes.get(1), "energy_per_iteration"))
          .isCloseTo(0.2256, withinPercentage(0.1));
    }
  }

  @Test
  void soDoesOneThatAPlanLeavesOut(@TempDir Path folder) throws IOException {
    Path tables =
        Shell.write(
            folder.resolve("one.json"),
            "{\"format\": 1, \"nodes\": [{\"id\": \"1\", \"broadcast\": true}]}");
    Outcome outcome =
        run(Faults.scenario("alone-listens", "algorithm=matc", "firmware.file=" + tables));
    assertThat(outcome.table(Sheet.NODES).numbers("sleep_seconds"))
        .containsExactly(0.0, 0.0, 300.0, 300.0);
  }

  @Test
  void energyRisesEvenlyWithTheSetSize() {
    double[] energies =
        Studies.run(Faults.scenario("payload-size-ignored", "run.iterations=8")).outcomes().stream()
            .mapToDouble(outcome -> figure(outcome, "energy_per_iteration"))
            .toArray();
    assertThat(energies[1]).isCloseTo(energies[0] * (39 + 17) / (38 + 17), withinPercentage(1e-6));
    assertThat(energies[2]).isCloseTo(energies[0] * (40 + 17) / (38 + 17), withinPercentage(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"relay.every=2", "relay.every=1", "algorithm=aggregate"})
  void framesKeepTheirSlotsOnOwnClocks(String setting) {
    assertThat(
            Studies.run(Faults.scenario("rounds-with-own-clocks", "run.iterations=200", setting))
                .outcomes())
        .hasSize(4)
        .allSatisfy(outcome -> assertThat(figure(outcome, "delivery_ratio")).isOne());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          half-precision-saturates | run.seed=1 | 16 bits hold at most 65504
          half-precision-saturates | model.parameter=1,1;at.9.model.parameter=1,-70000 | 16 bits hold at most 65504
          half-precision-saturates | model.parameter=1e-6,0 | lose their digits
          half-precision-saturates | model.parameter=60000,1 |
          heavy-tails | run.seed=1 | heavy tails
          heavy-tails | lms.epsilon=0.1 |
          heavy-tails | model.dimension=3 |
          heavy-tails | lms.step-size=2 | NLMS is unstable from a step size of 2
          heavy-tails | lms.step-size=5;lms.epsilon=100 |
          heavy-tails | lms.step-size=60;lms.epsilon=100;model.dimension=2;model.regressor-variance=1 | from a step size of 52.00
          payload-size-ignored | radio.payload-bytes=38 | a real frame needs 39 bytes
          rounds-with-own-clocks | radio.mac=csma | before its listener wakes
          rounds-with-own-clocks | run.seed=1 |
          """)
  void warnsOfWhatWouldMislead(String fault, String settings, String warning) {
    List<Object> arguments = new ArrayList<>(List.of("check", Faults.answer(fault)));
    for (String setting : settings.split(";")) {
      arguments.addAll(List.of("--set", setting));
    }
    String logged = Shell.hopsim(arguments.toArray()).succeeded().err();
    if (warning == null) {
      assertThat(logged).isEmpty();
    } else {
      assertThat(logged).contains(warning);
    }
  }

  @Test
  void aBudgetInBroadcastsPaysForTheMarksOfAsyncSums() {
    Scenario sums =
        RoundsTest.small(
            "tree8",
            "algorithm=aggregate",
            "energy.cost=first-order",
            "relay.mode=async",
            "budget.node=1 broadcast");
    Results results = Studies.run(sums);
    assertThat(figure(results.outcomes().get(0), "broadcasts_per_iteration")).isEqualTo(8);
    Scenario loaded =
        sums.with("algorithm", "matc")
            .with("firmware.file", results.folder().resolve("firmware/default.json"));
    assertThatThrownBy(() -> Studies.run(loaded)).hasMessageContaining("budget.node: node 1 needs");
  }

  /** With a large epsilon, NLMS is LMS with the step divided by it. */
  @Test
  void epsilonIsAddedToTheNorm() {
    Scenario line =
        Scenario.named("t")
            .withAll(
                List.of(
                    "network.generator=line",
                    "network.size=3",
                    "algorithm=atc",
                    "weights.rule=uniform",
                    "run.trials=2",
                    "run.iterations=80"));
    assertThat(
            figure(
                run(line, "lms.normalized=true", "lms.epsilon=1e6", "lms.step-size=5e4"),
                "steady_msd_db"))
        .isCloseTo(figure(run(line, "lms.step-size=0.05"), "steady_msd_db"), within(1e-3));
  }
}
