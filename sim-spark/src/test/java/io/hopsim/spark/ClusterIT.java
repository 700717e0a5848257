package io.hopsim.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.results.Results;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** A standalone master and two worker processes on loopback, built from Spark's Maven artifacts. */
@EnabledIfEnvironmentVariable(
    named = "HOPSIM_CLUSTER",
    matches = ".+",
    disabledReason = "starts a Spark cluster; run sim-spark/check-cluster")
class ClusterIT {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final List<String> STUDY =
      List.of(
          "run",
          Path.of("../config/random20.properties").toAbsolutePath().toString(),
          "--set",
          "sweep.budget.network=40,110",
          "--set",
          "planner.solver=scip",
          "--set",
          "variant.sync.relay.mode=sync",
          "--set",
          "variant.async.relay.mode=async",
          "--set",
          "radio.mac=csma",
          "--set",
          "run.trials=120",
          "--set",
          "run.iterations=500");

  @TempDir Path home;
  private final List<Process> processes = new ArrayList<>();

  @AfterEach
  void stopEverything() {
    processes.forEach(ClusterIT::kill);
  }

  @Test
  @Timeout(value = 6, unit = TimeUnit.MINUTES)
  void givesTheLocalResultsWithAndWithoutALostWorker() throws Exception {
    installSpark();
    Process local =
        start(
            "local",
            Stream.of(
                    List.of(
                        JAVA,
                        "-jar",
                        Path.of("../sim-experiments/target/hopsim.jar")
                            .toAbsolutePath()
                            .toString()),
                    STUDY,
                    List.of("--out", "local"))
                .flatMap(List::stream)
                .toList());
    assertThat(local.waitFor()).as(log("local")).isZero();

    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String url = "spark://127.0.0.1:" + port;
    Process master =
        spark(
            "master",
            "deploy.master.Master",
            List.of("--host", "127.0.0.1", "--port", "" + port, "--webui-port", "0"));
    await(master, "master", () -> log("master").contains("ALIVE"));
    List<Process> workers = new ArrayList<>();
    for (String name : List.of("worker-1", "worker-2")) {
      workers.add(
          spark(
              name,
              "deploy.worker.Worker",
              List.of(
                  url,
                  "--host",
                  "127.0.0.1",
                  "--cores",
                  "1",
                  "--memory",
                  "1g",
                  "--webui-port",
                  "0",
                  "--work-dir",
                  home.resolve(name).toString())));
      await(
          workers.get(workers.size() - 1),
          name,
          () -> log(name).contains("Successfully registered"));
    }

    assertThat(submit(url, "whole").waitFor()).as(log("whole")).isZero();
    Process wounded = submit(url, "wounded");
    await(
        wounded,
        "wounded",
        () ->
            Stream.of("0", "1")
                .allMatch(
                    id ->
                        Pattern.compile("Finished task.*executor " + id + "\\)")
                            .matcher(log("wounded"))
                            .find()));
    kill(workers.get(0));
    assertThat(wounded.waitFor()).as(log("wounded")).isZero();
    assertThat(log("wounded")).contains("Lost executor");
    for (String folder : List.of("whole", "wounded")) {
      assertThat(Results.load(home.resolve(folder)).fingerprint())
          .isEqualTo(Results.load(home.resolve("local")).fingerprint());
    }
  }

  /**
   * Lays out a Spark home from Spark's jars, leaving out hopsim's, which must come with the job.
   */
  private void installSpark() throws IOException {
    Path jars = Files.createDirectories(home.resolve("jars"));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (entry.endsWith(".jar")
          && !entry.matches(
              ".*[/\\\\](sim-[a-z]+|jgrapht|ojalgo|ortools|jackson-jr|commons-csv|picocli)-[^/\\\\]*")) {
        Files.createSymbolicLink(jars.resolve(Path.of(entry).getFileName()), Path.of(entry));
      }
    }
    Files.createFile(home.resolve("RELEASE"));
  }

  private Process submit(String url, String name) throws IOException {
    List<String> options =
        List.of(
            "--master",
            url,
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.driver.host=127.0.0.1",
            "--conf",
            "spark.local.dir=" + home,
            Path.of("target/hopsim-spark.jar").toAbsolutePath().toString());
    return spark(
        name,
        "deploy.SparkSubmit",
        Stream.of(options, STUDY, List.of("--out", name)).flatMap(List::stream).toList());
  }

  /** Starts a class through Spark's launcher, as bin/spark-class does. */
  private Process spark(String name, String className, List<String> arguments) throws IOException {
    ProcessBuilder launcher =
        builder(
            Stream.concat(
                    Stream.of(
                        JAVA,
                        "-cp",
                        home.resolve("jars") + "/*",
                        "org.apache.spark.launcher.Main",
                        "org.apache.spark." + className),
                    arguments.stream())
                .toList());
    String printed =
        new String(launcher.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return start(
        name,
        Stream.of(printed.split("\0")).map(String::strip).filter(word -> !word.isEmpty()).toList());
  }

  private Process start(String name, List<String> command) throws IOException {
    Process process =
        builder(command)
            .redirectErrorStream(true)
            .redirectOutput(home.resolve(name + ".log").toFile())
            .start();
    processes.add(process);
    return process;
  }

  private ProcessBuilder builder(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "localhost",
                "SPARK_MASTER_OPTS",
                "-Dspark.master.rest.enabled=false",
                "JAVA_HOME",
                System.getProperty("java.home")));
    return builder;
  }

  private void await(Process process, String name, BooleanSupplier condition)
      throws InterruptedException {
    while (!condition.getAsBoolean()) {
      assertThat(process.isAlive()).as(log(name)).isTrue();
      Thread.sleep(100);
    }
  }

  private String log(String name) {
    try {
      return Files.readString(home.resolve(name + ".log"), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void kill(Process process) {
    List<ProcessHandle> family =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    family.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }
}
