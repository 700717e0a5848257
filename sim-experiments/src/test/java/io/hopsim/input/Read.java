package io.hopsim.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.model.Recording;
import io.hopsim.scenario.Scenario;
import io.hopsim.scenario.Setup;
import io.hopsim.testing.Shell;
import io.hopsim.topology.Topology;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A scenario's only case, and all that {@code check} said about it. */
record Read(Setup setup, String said, String warnings) {
  static final Path SAMPLES = Path.of("src/test/resources/inputs").toAbsolutePath();

  /** In settings, @ stands for the folder of samples. */
  static Read of(Path folder, String... settings) throws IOException {
    return file(scenario(folder, settings));
  }

  static Read file(Path scenario) {
    Shell check = Shell.hopsim("check", scenario).succeeded();
    return new Read(
        Scenario.load(scenario).cases().get(0).setup().orElseThrow(),
        check.out().replaceAll("\\s+", " "),
        check.err());
  }

  static String refusal(Path folder, String... settings) throws IOException {
    Shell check = Shell.hopsim("check", scenario(folder, settings));
    assertThat(check.exit()).as(check.out() + check.err()).isEqualTo(2);
    return check.err();
  }

  private static Path scenario(Path folder, String... settings) throws IOException {
    return Shell.write(
        folder.resolve("s.properties"),
        Stream.of(settings)
            .map(line -> line.strip().replace("=@", "=" + SAMPLES + "/"))
            .toArray(String[]::new));
  }

  Topology topology() {
    return setup.radio().topology();
  }

  /** Returns the links as "a>b", with "=delivery" unless that is 1. */
  List<String> links() {
    return topology().links().stream()
        .map(
            link ->
                topology().id(link.from())
                    + ">"
                    + topology().id(link.to())
                    + (link.delivery().orElse(1) == 1 ? "" : "=" + link.delivery().getAsDouble()))
        .toList();
  }

  Recording recording() {
    return setup.simulation(Optional.empty()).workload().recording().orElseThrow();
  }
}
