package io.hopsim.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hopsim.cli.Main;
import io.hopsim.scenario.Scenario;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The outcome of a command: hopsim's own, in this process, or a system tool's. */
public record Shell(int exit, String out, String err) {
  /** Runs hopsim. */
  public static Shell hopsim(Object... args) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    ByteArrayOutputStream logged = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    System.setErr(new PrintStream(logged, true, StandardCharsets.UTF_8));
    try {
      int exit =
          Main.execute(
              Optional.empty(), Stream.of(args).map(Object::toString).toArray(String[]::new));
      return new Shell(
          exit, printed.toString(StandardCharsets.UTF_8), logged.toString(StandardCharsets.UTF_8));
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }

  /** Runs a tool in a folder, or skips the test if the tool is not installed. */
  public static Shell tool(Path folder, Object... command)
      throws IOException, InterruptedException {
    String name = command[0].toString();
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(bin -> Files.isExecutable(Path.of(bin).resolve(name))),
        name + " is not installed");
    Path errors = Files.createTempFile(folder, "tool", ".err");
    Process process =
        new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectError(errors.toFile())
            .start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Shell(process.waitFor(), out, Files.readString(errors, StandardCharsets.ISO_8859_1));
  }

  /** Returns a small study of tree8, with more settings. */
  public static Scenario tree(String... settings) {
    return Scenario.load("config/sync-vs-async.properties")
        .withAll(List.of("compare.at=equal-step", "run.trials=20", "run.iterations=60"))
        .withAll(List.of(settings));
  }

  /** Writes a file, with one line for each argument. */
  public static Path write(Path file, String... lines) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, List.of(lines));
  }

  /** Asserts success, and returns this. */
  public Shell succeeded() {
    assertThat(exit).as(err).isZero();
    return this;
  }

  /** Opens a page in Chromium with no network, and returns its final document. */
  public static Shell browser(Path folder, Path page) throws IOException, InterruptedException {
    List<Object> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--enable-logging=stderr",
                "--dump-dom",
                page.toUri()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    return tool(folder, command.toArray()).succeeded();
  }
}
