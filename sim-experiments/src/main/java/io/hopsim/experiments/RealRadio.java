package io.hopsim.experiments;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Sync against async relays on TSCH: on a generated network, and then on the Intel layout and the
 * Grenoble trace, if their files are in {@code data} or {@code ../shared/data}.
 */
public final class RealRadio {
  private static final List<String> DATA_FOLDERS = List.of("data", "../shared/data");

  private RealRadio() {}

  /**
   * Takes a result folder, and overrides such as {@code run.trials=100}. The measured networks go
   * beside it.
   */
  public static void main(String[] args) {
    Path generated = Experiment.run("real-radio", args).folder();
    List<String> overrides = Stream.of(args).filter(arg -> arg.contains("=")).toList();
    runOn(
        "intel-mote_locs.txt",
        generated + "-intel",
        overrides,
        "network.nodes=%s",
        "network.node-columns=id,x,y",
        "network.range=7");
    // The plan takes every link for perfect, so it is offered only those that mostly deliver.
    runOn(
        "grenoble.k7.gz",
        generated + "-grenoble",
        overrides,
        "network.links=%s",
        "radio.link-threshold=0.7");
  }

  private static void runOn(String name, String folder, List<String> overrides, String... network) {
    Optional<Path> file =
        DATA_FOLDERS.stream()
            .map(data -> Path.of(data, name))
            .filter(Files::isRegularFile)
            .findFirst();
    if (file.isEmpty()) {
      System.out.println(
          "Left out: " + name + " is not in data/. docs/tutorial.md says where to find it.");
      return;
    }
    List<String> args = new ArrayList<>(List.of(folder));
    for (String setting : network) {
      args.add(setting.replace("%s", file.get().toAbsolutePath().toString()));
    }
    args.addAll(overrides);
    Experiment.run("real-radio", args.toArray(String[]::new));
  }
}
