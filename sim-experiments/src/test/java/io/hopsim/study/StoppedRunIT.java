package io.hopsim.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.results.Results;
import io.hopsim.testing.Shell;
import io.hopsim.testing.Slow;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged program, when its solver is interrupted or crashes, or its memory is short. */
class StoppedRunIT {
  private static final String[] HARD_PLAN = {
    "../config/random20.properties",
    "--set",
    "budget.network=130",
    "--set",
    "relay.max-hops=3",
    "--set",
    "planner.solver=scip",
    "--set",
    "run.trials=8"
  };

  @TempDir Path folder;

  private Process start(String out, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-jar",
                "target/hopsim.jar",
                "run",
                "--out",
                folder.resolve(out).toString()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  private ProcessHandle solverOf(Process process) throws InterruptedException {
    while (process.isAlive()) {
      Optional<ProcessHandle> solver =
          process
              .children()
              .filter(
                  child -> child.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() > 1000)
              .findAny();
      if (solver.isPresent()) {
        return solver.get();
      }
      Thread.sleep(10);
    }
    throw new AssertionError("the run ended before its solver was at work");
  }

  @Test
  @Slow
  void aRunStoppedInsideTheSolverResumesToTheUnbrokenResult() throws Exception {
    assertThat(start("whole", HARD_PLAN).waitFor()).isZero();
    Process process = start("stopped", HARD_PLAN);
    ProcessHandle solver = solverOf(process);
    // A job in the background ignores Ctrl-C's signal, and this one takes the same path.
    Shell.tool(folder, "sh", "-c", "kill -TERM " + solver.pid() + " " + process.pid());
    assertThat(process.waitFor()).isNotZero();
    assertThat(folder.resolve("stopped/plans")).doesNotExist();
    assertThat(start("stopped", HARD_PLAN).waitFor()).isZero();
    assertThat(Results.load(folder.resolve("stopped")).fingerprint())
        .isEqualTo(Results.load(folder.resolve("whole")).fingerprint());
  }

  @Test
  @Slow
  void aSolverThatCrashesGivesWayToOjAlgo() throws Exception {
    Process process =
        start(
            "crashed",
            Stream.concat(Stream.of(HARD_PLAN), Stream.of("--set", "planner.time-limit=6s"))
                .toArray(String[]::new));
    Shell.tool(folder, "sh", "-c", "kill -SEGV " + solverOf(process).pid());
    assertThat(process.waitFor()).isZero();
    assertThat(folder.resolve("log")).content().contains("ojAlgo takes over");
    assertThat(
            Results.load(folder.resolve("crashed"))
                .outcomes()
                .get(0)
                .number("energy_per_iteration")
                .orElseThrow())
        .isBetween(115.0, 130.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "network.size=1990 network.range=1000",
        "network.size=1900 algorithm=centralized",
        "run.iterations=10000000"
      })
  @Slow
  void whatCannotFitIsRefusedBeforeItStarts(String settings) throws Exception {
    Path scenario =
        Shell.write(
            folder.resolve("s.properties"), ("network.generator=random " + settings).split(" "));
    assertThat(start("out", scenario.toString()).waitFor()).isEqualTo(2);
    assertThat(folder.resolve("log")).content().contains("JAVA_OPTS=-Xmx");
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
