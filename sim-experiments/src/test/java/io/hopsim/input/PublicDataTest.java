package io.hopsim.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hopsim.scenario.Scenario;
import io.hopsim.study.Study;
import io.hopsim.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's files, as they are. They are not part of the project, so they may be absent. */
class PublicDataTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          network.nodes | intel-mote_locs.txt   | network.range=7     | 54 nodes, 122 links
          network.nodes | iotlab-grenoble.csv   | network.range=1.5   | 250 nodes, 691 links
          network.links | grenoble.k7.gz        | radio.channel=lossy | 50 nodes, 477 directed links
          network.links | zoo-Geant2012.graphml | run.seed=1          | 40 nodes, 61 links
          """)
  void runsWithItsPublishedLinkCount(
      String key, String name, String setting, String counts, @TempDir Path folder)
      throws IOException {
    Path file = Path.of("../../shared/data", name).toAbsolutePath();
    assumeTrue(Files.exists(file), file + " is not there");
    Path scenario =
        Shell.write(
            folder.resolve("s.properties"),
            key + "=" + file,
            setting,
            "run.trials=4",
            "run.iterations=200",
            "variant.sync.relay.mode=sync",
            "variant.async.relay.mode=async");
    assertThat(Shell.hopsim("check", scenario).succeeded().out()).contains(counts);
    assertThat(Study.of(Scenario.load(scenario)).run().outcomes())
        .hasSize(2)
        .allMatch(outcome -> outcome.msdDb().orElseThrow() < -40);
  }
}
