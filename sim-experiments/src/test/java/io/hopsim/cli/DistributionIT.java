package io.hopsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.results.Outcome;
import io.hopsim.results.ResultFolder;
import io.hopsim.results.Results;
import io.hopsim.results.Version;
import io.hopsim.testing.Shell;
import io.hopsim.testing.Slow;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked away from the checkout. */
class DistributionIT {
  @Test
  @Slow
  void runsTheMainJobAndTheExampleAgentFromAPathWithSpaces(@TempDir Path temporary)
      throws Exception {
    Path folder = Files.createDirectory(temporary.resolve("my studies"));
    String name = "hopsim-" + Version.current();
    Shell.tool(folder, "unzip", "-q", Path.of("target", name + ".zip").toAbsolutePath())
        .succeeded();
    Path home = folder.resolve(name);
    assertThat(home.resolve("hopsim.cmd")).exists();
    Shell main =
        Shell.tool(
                folder,
                home.resolve("hopsim"),
                "run",
                home.resolve("config/sync-vs-async.properties"))
            .succeeded();
    assertThat(main.out()).contains("At an equal steady MSD of -28.48 dB, choose sync");
    assertThat(main.err()).contains("simulating 100%");

    Path sources = home.resolve("docs/example-agent/src/main/java/example");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-cp",
                    home.resolve("lib/hopsim.jar").toString(),
                    "-d",
                    folder.resolve("classes").toString(),
                    sources.resolve("LazyAgent.java").toString(),
                    sources.resolve("Lazy.java").toString(),
                    sources.resolve("Rls.java").toString(),
                    sources.resolve("Compare.java").toString()))
        .isZero();
    Shell.tool(
            folder,
            "env",
            "HOPSIM_CLASSPATH=classes",
            home.resolve("hopsim"),
            "run",
            home.resolve("config/tree8.properties"),
            "--set",
            "algorithm=example.LazyAgent",
            "--set",
            "run.trials=20",
            "--out",
            "lazy")
        .succeeded();
    Outcome lazy = Results.load(folder.resolve("lazy")).outcomes().get(0);
    assertThat(lazy.number("broadcasts_per_iteration")).hasValue(4);
    assertThat(lazy.msdDb().orElseThrow()).isLessThan(-22);
    Shell.tool(
            folder,
            "env",
            "HOPSIM_CLASSPATH=classes",
            home.resolve("hopsim"),
            "run",
            home.resolve("docs/example-agent/lazy.properties"),
            "--out",
            "swept")
        .succeeded();
    assertThat(Results.load(folder.resolve("swept")).outcomes())
        .extracting(outcome -> Math.round(outcome.number("broadcasts_per_iteration").orElseThrow()))
        .containsExactly(20L, 10L, 7L, 5L);
    assertRlsLearnsFasterThanLms(folder, home);
  }

  /** LMS is slow along the weak direction of correlated regressors, and RLS is not. */
  private static void assertRlsLearnsFasterThanLms(Path folder, Path home) throws Exception {
    Shell.tool(
            folder,
            "env",
            "HOPSIM_CLASSPATH=classes",
            home.resolve("hopsim"),
            "run",
            home.resolve("docs/example-agent/rls.properties"),
            "--set",
            "run.trials=8",
            "--set",
            "planner.solver=ojalgo",
            "--out",
            "rls")
        .succeeded();
    for (String variant : List.of("relays", "sums")) {
      List<Outcome> lmsAndRls = Results.load(folder.resolve("rls")).outcomes(variant);
      assertThat(lmsAndRls.get(1).msdDb().orElseThrow()).isLessThan(-42);
      assertThat(lmsAndRls.get(1).number("iterations_to_converge").orElseThrow())
          .isLessThan(lmsAndRls.get(0).number("iterations_to_converge").orElseThrow() / 4);
    }
  }

  @Test
  @Slow
  void plansOnOjAlgoWhereTheNativeLibraryIsMissing(@TempDir Path folder) throws Exception {
    Path jar = Files.copy(Path.of("target/hopsim.jar"), folder.resolve("bare.jar"));
    try (FileSystem contents = FileSystems.newFileSystem(jar)) {
      for (Path file :
          ResultFolder.filesIn(contents.getPath("/")).stream()
              .filter(path -> path.toString().contains("jniortools"))
              .toList()) {
        Files.delete(file);
      }
    }
    Shell plan =
        Shell.tool(
                folder,
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-jar",
                jar,
                "plan",
                Path.of("../config/random20.properties").toAbsolutePath(),
                "--set",
                "budget.network=40",
                "--set",
                "relay.max-hops=3")
            .succeeded();
    assertThat(plan.err()).contains("ojAlgo does the planning");
    assertThat(plan.out()).contains("optimal");
  }
}
