package io.hopsim.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hopsim.scenario.Scenario;
import io.hopsim.study.Studies;
import io.hopsim.testing.Shell;
import io.hopsim.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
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
  @Slow
  void runsWithItsPublishedLinkCount(
      String key, String name, String setting, String counts, @TempDir Path folder)
      throws IOException {
    Path file = shared(name);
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
    assertThat(Studies.run(Scenario.load(scenario)).outcomes())
        .hasSize(2)
        .allMatch(outcome -> outcome.msdDb().orElseThrow() < -40);
  }

  static Path shared(String name) {
    Path file = Path.of("../../shared/data", name).toAbsolutePath();
    assumeTrue(Files.exists(file), file + " is not there");
    return file;
  }

  @Test
  void theGrenobleTraceHasItsPublishedDeliveries() {
    double[] deliveries =
        NetworkFile.readLinks(shared("grenoble.k7.gz"), OptionalInt.empty()).links().stream()
            .mapToDouble(row -> row.number("delivery").orElseThrow())
            .toArray();
    assertThat(Arrays.stream(deliveries).average().orElseThrow()).isCloseTo(0.656, within(0.0005));
    assertThat(Arrays.stream(deliveries).filter(delivery -> delivery >= 0.9)).hasSize(206);
  }

  @Test
  void theMoleneTemperaturesHaveTheirPublishedFit(@TempDir Path folder) throws IOException {
    Read read =
        Read.of(
            folder,
            "network.nodes=" + shared("molene-stations.csv"),
            "network.range=40000",
            "data.file=" + shared("molene-temperature.csv"),
            "data.lags=2",
            "data.center=true",
            "lms.step-size=0.002");
    assertThat(
            read.setup().weighting().model().parameter().stream()
                .mapToDouble(entry -> entry)
                .toArray())
        .containsExactly(new double[] {1.2049, -0.2503}, within(0.00005));
    assertThat(read.setup().iterations()).isEqualTo(742);
  }
}
