package io.hopsim.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import io.hopsim.scenario.Scenario;
import io.hopsim.study.Studies;
import io.hopsim.study.Study;
import io.hopsim.testing.Faults;
import io.hopsim.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The firmware that a run writes repeats that run, with no planning and no tuning. */
class FirmwareRerunTest {
  @TempDir Path folder;

  @Test
  void aTunedStepIsInTheFirmware() {
    Scenario scenario = Faults.scenario("firmware-drops-tuned-step");
    Results tuned = Study.of(scenario).in(folder.resolve("out")).run();
    Path firmware = tuned.folder().resolve("firmware/async.json");

    Outcome again =
        Studies.run(
                scenario
                    .with("compare.at", "")
                    .with("variants", "async")
                    .with("firmware.file", firmware))
            .outcome("async");

    assertThat(again.msdDb()).isEqualTo(tuned.outcome("async").msdDb());
    assertThat(again.msdDb().orElseThrow()).isCloseTo(-40.91, within(0.005));
    assertThat(tuned.folder().resolve("firmware/sync.json")).content().contains("\"format\": 1");
  }

  /** Each row has the keys that stay, and then those that the firmware replaces. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          algorithm=atc                                        | compare.at=best-step relay.every=3
          algorithm=cta                                        | compare.at=best-step
          algorithm=noncooperative                             | compare.at=best-step
          algorithm=centralized weights.rule=metropolis        | compare.at=equal-msd compare.msd=-33
          algorithm=catc budget.node=planned run.trials=2      | compare.at=best-step budget.network=4
          algorithm=aggregate                                  | compare.at=best-step relay.every=4 lms.report=combined
          algorithm=aggregate relay.mode=async                 | compare.at=equal-msd compare.msd=-33
          algorithm=aggregate weights.rule=adaptive-balancing  | relay.every=2
          budget.network=5 weights.rule=adaptive-relative-variance | relay.max-consulted=1
          budget.network=5 lms.step-size=0.03 radio.delivery=0.8 | planner.method=msd
          budget.network=5 | planner.method=msd planner.weights=optimized compare.at=best-step
          budget.network=2 radio.mac=tdma                      | planner.choose=all
          """)
  void everyDesignRepeatsFromItsFirmware(String kept, String replaced) {
    Scenario scenario =
        Scenario.named("design")
            .withAll(List.of("network.generator=line", "network.size=5", "model.random-walk=1e-6"))
            .withAll(List.of("run.trials=4", "run.iterations=120"))
            .withAll(List.of(kept.split(" ")));
    Results first =
        Study.of(scenario.withAll(List.of(replaced.split(" ")))).in(folder.resolve("out")).run();
    Path firmware = first.folder().resolve("firmware/default.json");

    Outcome again = Studies.run(scenario.with("firmware.file", firmware)).outcomes().get(0);

    assertThat(first.failures()).isEmpty();
    for (String column :
        List.of(
            "steady_msd_db", "theory_msd_db", "step_size", "relay_every", "energy_per_iteration")) {
      assertThat(again.text(column)).as(column).isEqualTo(first.outcomes().get(0).text(column));
    }
  }

  @Test
  void aBaselineIgnoresAnotherAlgorithmsFirmware() {
    Scenario planned = Shell.tree("variants=sync");
    Path firmware =
        Study.of(planned).in(folder.resolve("out")).run().folder().resolve("firmware/sync.json");
    Scenario atc = planned.with("algorithm", "atc");

    assertThat(Studies.run(atc.with("firmware.file", firmware)).outcome("sync").msdDb())
        .isEqualTo(Studies.run(atc).outcome("sync").msdDb());
  }
}
