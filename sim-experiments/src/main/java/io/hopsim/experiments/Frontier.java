package io.hopsim.experiments;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tracking accuracy against energy for every algorithm: on an ideal radio, with loss, and with a
 * failed node.
 */
public final class Frontier {
  private Frontier() {}

  /**
   * Takes a result folder, and overrides such as {@code run.trials=100}. The hard cases go beside
   * it.
   */
  public static void main(String[] args) {
    Path ideal = Experiment.run("frontier", args).folder();
    List<String> overrides = Stream.of(args).filter(arg -> arg.contains("=")).toList();
    Experiment.run(
        "frontier",
        Stream.concat(
                Stream.of(ideal + "-loss", "radio.channel=lossy", "radio.delivery=0.8"),
                overrides.stream())
            .toArray(String[]::new));
    // Node 14 has the most links.
    Experiment.run(
        "frontier",
        Stream.concat(Stream.of(ideal + "-failure", "at.1.node.fail=14"), overrides.stream())
            .toArray(String[]::new));
  }
}
