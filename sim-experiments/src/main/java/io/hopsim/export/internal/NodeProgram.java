package io.hopsim.export.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.hopsim.agent.Departure;
import io.hopsim.agent.Diffusion;
import io.hopsim.core.InputException;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Source;
import io.hopsim.model.DataModel;
import io.hopsim.radio.RadioModel;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Workload;
import io.hopsim.topology.Topology;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A node's whole program in C: fixed code, with one case's sizes and tables put in. */
record NodeProgram() implements Export {
  private static final Set<Departure> SUPPORTED =
      Set.of(Departure.NORMALIZED, Departure.COMBINES_FIRST, Departure.MAX_AGE);

  @Override
  public String name() {
    return "c-program";
  }

  @Override
  public String suffix() {
    return ".c";
  }

  @Override
  public void write(Subject subject, Path file) throws IOException {
    Workload workload = subject.simulation().workload();
    Firmware firmware = subject.firmware();
    if (!(workload.algorithm() instanceof Diffusion diffusion)
        || !SUPPORTED.containsAll(diffusion.departures())) {
      throw new InputException(
          "the node program runs LMS on fixed tables and weights with whole estimates, which that"
              + " case does not");
    }

    try (InputStream code = requireNonNull(NodeProgram.class.getResourceAsStream("node.c"))) {
      Files.writeString(
          file,
          new String(code.readAllBytes(), UTF_8)
              .replace("/* SIZES */", sizes(subject, diffusion))
              .replace("/* TABLES */", tables(subject.topology(), firmware, workload.model())));
    }
  }

  private static String sizes(Subject subject, Diffusion diffusion) {
    Simulation simulation = subject.simulation();
    Firmware firmware = subject.firmware();
    int dimension = simulation.workload().model().dimension();
    int longest = simulation.radio().payloadBytes() - RadioModel.payloadBytesFor(0);
    if (longest < diffusion.messageBytes(dimension)) {
      throw new InputException(
          "radio.payload-bytes is too small for a real frame to hold an estimate");
    }
    Map<String, Object> sizes =
        new TreeMap<>(
            Map.of(
                "NODES",
                firmware.size(),
                "M",
                dimension,
                "EVERY",
                firmware.rounds().every(),
                "BITS",
                diffusion.refinements().bits(),
                "LONGEST",
                longest,
                "MAX_AGE",
                "(" + diffusion.maxAge().orElse(-1) + ")",
                "SLOTS",
                IntStream.range(0, firmware.size())
                    .map(node -> Math.max(1, rows(firmware, node).size()))
                    .max()
                    .orElseThrow(),
                "NEIGHBOURS",
                IntStream.range(0, firmware.size())
                    .map(node -> Math.max(1, subject.topology().predecessors(node).length))
                    .max()
                    .orElseThrow()));
    Map.of(
            "PADDED",
            simulation.radio().hasFixedSize(),
            "ASYNC",
            simulation.timing().mode() == RelayMode.ASYNC,
            "SUMS",
            firmware.aggregation().isPresent(),
            "NORMALIZED",
            diffusion.refinements().normalized(),
            "COMBINE_FIRST",
            diffusion.combineFirst(),
            "HOLDS_REPORTS",
            firmware.rounds().holdsReports())
        .forEach((name, holds) -> sizes.put(name, holds ? 1 : 0));
    sizes.put("EPSILON", number(diffusion.refinements().epsilon()));
    return sizes.entrySet().stream()
        .map(size -> "#define HOPSIM_" + size.getKey() + " " + size.getValue())
        .collect(joining("\n"));
  }

  private static List<Source> rows(Firmware firmware, int node) {
    return firmware
        .aggregation()
        .map(
            trees ->
                trees.duty(node).neighbours().stream()
                    .map(next -> new Source(next, 1, false, 0))
                    .toList())
        .orElse(firmware.table(node));
  }

  /** Each array ends in a spare entry, since C has no empty ones. */
  private static String tables(Topology topology, Firmware firmware, DataModel model) {
    List<String> rows = new ArrayList<>();
    List<String> neighbours = new ArrayList<>();
    StringBuilder roles = new StringBuilder();
    for (int node = 0; node < firmware.size(); node++) {
      Duty duty =
          firmware.aggregation().isPresent()
              ? firmware.aggregation().get().duty(node)
              : new Duty(node, Duty.NOBODY, List.of(), false, 0, 0, 0);
      roles.append(
          String.format(
              Locale.ROOT,
              "  {%s, %s, %d, %d, %d, %d, %d, %d, %d, %d, %d},\n",
              number(model.profiles().get(node).stepSize()),
              number(duty.gain()),
              rows.size(),
              neighbours.size(),
              rows(firmware, node).size(),
              topology.predecessors(node).length,
              duty.root() + 1,
              duty.parent() + 1,
              duty.place(),
              duty.stage(),
              duty.repeats() ? 1 : 0));
      rows(firmware, node)
          .forEach(
              source ->
                  rows.add(
                      "  {"
                          + (source.origin() + 1)
                          + ", "
                          + (source.sent() ? 1 : 0)
                          + ", "
                          + number(source.weight())
                          + "},\n"));
      Arrays.stream(topology.predecessors(node))
          .forEach(
              from -> neighbours.add((from + 1) + (neighbours.size() % 16 == 15 ? ",\n  " : ", ")));
    }
    return "static const role roles[] = {\n"
        + roles
        + "};\n\nstatic const row rows[] = {\n"
        + String.join("", rows)
        + "  {0, 0, 0}\n};\n\nstatic const uint16_t neighbours[] = {\n  "
        + String.join("", neighbours)
        + "0\n};";
  }

  /** Writes a float literal. */
  static String number(double value) {
    return String.format(Locale.ROOT, "%.8ef", value < Float.MIN_NORMAL ? 0 : value);
  }
}
