package io.hopsim.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import io.hopsim.scenario.Scenario;
import io.hopsim.study.Study;
import io.hopsim.testing.Faults;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The firmware that a run writes repeats that run, with no planning and no tuning. */
class FirmwareRerunTest {
  @TempDir Path folder;

  @Test
  void aTunedStepIsInTheFirmware() {
    Scenario scenario = Faults.scenario("firmware-drops-tuned-step");
    Results tuned = Study.of(scenario).in(folder.resolve("out")).run();
    Path firmware = tuned.folder().resolve("firmware/async.json");

    Outcome again =
        Study.of(
                scenario
                    .with("compare.at", "")
                    .with("variants", "async")
                    .with("firmware.file", firmware))
            .run()
            .outcome("async");

    assertThat(again.msdDb()).isEqualTo(tuned.outcome("async").msdDb());
    assertThat(again.msdDb().orElseThrow()).isCloseTo(-40.91, within(0.005));
    assertThat(tuned.folder().resolve("firmware/sync.json")).content().contains("\"format\": 1");
  }
}
