package io.hopsim.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One finished process.
 *
 * @param megabytes its peak resident memory; zero where the system does not tell
 */
record Measured(double seconds, double megabytes, String output) {
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+)");

  /** Runs a command, and returns nothing if it cannot start or does not succeed. */
  static Optional<Measured> of(List<String> command) {
    try {
      Path log = Files.createTempFile(Path.of("benchmarks/target"), "output", ".log");
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
      // Settings that pin OpenBLAS to an older processor would handicap NumPy.
      builder.environment().keySet().removeIf(name -> name.startsWith("OPENBLAS_"));
      long start = System.nanoTime();
      Process process = builder.start();
      double peak = 0;
      while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakMegabytes(process));
      }
      Measured measured =
          new Measured((System.nanoTime() - start) / 1e9, peak, Files.readString(log));
      if (process.exitValue() == 0) {
        return Optional.of(measured);
      }
      System.err.println(command.get(0) + " failed; see " + log);
    } catch (IOException e) {
      System.err.println(command.get(0) + " cannot run: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return Optional.empty();
  }

  /** Runs the launcher on a scenario, into {@code folder}. */
  static Measured hopsim(List<String> words, Path folder, String settings) {
    return launched(
        Stream.concat(Stream.of("./hopsim"), words.stream()).toList(), folder, settings);
  }

  /** As {@link #hopsim}, for words that begin with a launcher. */
  static Measured launched(List<String> words, Path folder, String settings) {
    Stream<String> overrides =
        Stream.of(settings.split(" ")).flatMap(setting -> Stream.of("--set", setting));
    return of(Stream.of(words.stream(), Stream.of("--out", folder.toString()), overrides)
            .flatMap(part -> part)
            .toList())
        .orElseThrow();
  }

  /** Returns the number that a pattern's first group finds in the output. */
  double find(String pattern) {
    return Double.parseDouble(
        Pattern.compile(pattern).matcher(output).results().findFirst().orElseThrow().group(1));
  }

  private static double peakMegabytes(Process process) {
    try {
      Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return peak.find() ? Double.parseDouble(peak.group(1)) / 1024 : 0;
    } catch (IOException e) {
      return 0;
    }
  }
}
