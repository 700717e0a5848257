package io.hopsim.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.results.ResultFolder;
import io.hopsim.testing.Slow;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged program, killed outright. */
class KilledRunIT {
  @Test
  @Slow
  void aSweepKilledTenTimesEndsWithTheSameFiles(@TempDir Path folder) throws Exception {
    Function<String, ProcessBuilder> command =
        out ->
            new ProcessBuilder(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-jar",
                    "target/hopsim.jar",
                    "run",
                    "../config/sync-vs-async.properties",
                    "--set",
                    "sweep.budget.network=4..12 step 4",
                    "--set",
                    "run.trials=6000",
                    "--set",
                    "run.iterations=400",
                    "--out",
                    folder.resolve(out).toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    assertThat(command.apply("whole").start().waitFor()).isZero();
    Random random = new Random(1);
    Path killed = folder.resolve("killed");
    IntSupplier stored =
        () ->
            Stream.of("plans", "work", "firmware", "figures")
                .mapToInt(
                    name ->
                        Objects.requireNonNullElse(
                                killed.resolve(name).toFile().list(), new String[0])
                            .length)
                .sum();
    // Counting files spreads the kills over planning, simulation and output on a machine of any
    // speed.
    for (int files : new int[] {0, 1, 5, 30, 55, 80, 105, 130, 149, 156}) {
      Process process = command.apply("killed").start();
      while (process.isAlive() && stored.getAsInt() < files) {
        Thread.sleep(2);
      }
      Thread.sleep(random.nextInt(files == 0 ? 900 : 20));
      process.destroyForcibly().waitFor();
    }
    assertThat(command.apply("killed").start().waitFor()).isZero();
    for (Path file : ResultFolder.filesIn(folder.resolve("whole"))) {
      assertThat(killed.resolve(folder.resolve("whole").relativize(file)))
          .hasSameBinaryContentAs(file);
    }
  }
}
