package io.hopsim.export.internal;

import static io.hopsim.export.internal.CText.flag;
import static io.hopsim.export.internal.CText.number;
import static io.hopsim.export.internal.CText.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Departure;
import io.hopsim.agent.Diffusion;
import io.hopsim.core.InputException;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Source;
import io.hopsim.radio.RadioModel;
import io.hopsim.simulation.Simulation;
import io.hopsim.topology.Topology;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A node's whole program in C: fixed code, with one case's sizes and tables put in. */
final class NodeProgram extends Export {
  private static final Set<Departure> SUPPORTED =
      Set.of(Departure.NORMALIZED, Departure.COMBINES_FIRST, Departure.MAX_AGE);

  private static final int NEIGHBOURS_PER_LINE = 16;

  NodeProgram() {
    super("c-program", ".c", "");
  }

  @Override
  public void write(Subject subject, Path file) throws IOException {
    Algorithm algorithm = subject.simulation().workload().algorithm();
    Firmware firmware = subject.firmware();
    if (!(algorithm instanceof Diffusion diffusion)
        || !SUPPORTED.containsAll(diffusion.departures())) {
      throw new InputException(
          "the node program runs LMS on fixed tables and weights with whole estimates, which that"
              + " case does not");
    }

    try (InputStream code = requireNonNull(NodeProgram.class.getResourceAsStream("node.c"))) {
      String program =
          new String(code.readAllBytes(), UTF_8).replace("/* SIZES */", sizes(subject, diffusion));
      Files.writeString(file, program.replace("/* TABLES */", tables(subject, firmware)));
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
    int slots = 1;
    int neighbours = 1;
    for (int node = 0; node < firmware.size(); node++) {
      slots = Math.max(slots, rows(firmware, node).size());
      neighbours = Math.max(neighbours, subject.topology().predecessors(node).length);
    }
    Map<String, Object> sizes = new TreeMap<>();
    sizes.put("NODES", firmware.size());
    sizes.put("M", dimension);
    sizes.put("EVERY", firmware.rounds().every());
    sizes.put("BITS", diffusion.refinements().bits());
    sizes.put("LONGEST", longest);
    sizes.put("MAX_AGE", "(" + diffusion.maxAge().orElse(-1) + ")");
    sizes.put("SLOTS", slots);
    sizes.put("NEIGHBOURS", neighbours);
    sizes.put("PADDED", flag(simulation.radio().hasFixedSize()));
    sizes.put("ASYNC", flag(subject.mode() == RelayMode.ASYNC));
    sizes.put("SUMS", flag(firmware.aggregation().isPresent()));
    sizes.put("NORMALIZED", flag(diffusion.refinements().normalized()));
    sizes.put("COMBINE_FIRST", flag(diffusion.combineFirst()));
    sizes.put("HOLDS_REPORTS", flag(firmware.rounds().holdsReports()));
    sizes.put("EPSILON", number(diffusion.refinements().epsilon()));
    return sizes.entrySet().stream()
        .map(size -> "#define HOPSIM_" + size.getKey() + " " + size.getValue())
        .collect(joining("\n"));
  }

  private static List<Source> rows(Firmware firmware, int node) {
    if (firmware.aggregation().isEmpty()) {
      return firmware.table(node);
    }
    List<Integer> neighbours = firmware.aggregation().get().duty(node).neighbours();
    return neighbours.stream().map(next -> new Source(next, 1, false, 0)).toList();
  }

  /** Each array ends in a spare entry, since C has no empty ones. */
  private static String tables(Subject subject, Firmware firmware) {
    Topology topology = subject.topology();
    List<String> rows = new ArrayList<>();
    List<String> neighbours = new ArrayList<>();
    StringBuilder roles = new StringBuilder();
    for (int node = 0; node < firmware.size(); node++) {
      Duty duty =
          firmware.aggregation().isPresent()
              ? firmware.aggregation().get().duty(node)
              : new Duty(node, Duty.NOBODY, List.of(), false, 0, 0, 0);
      roles.append(
          row(
              number(subject.stepSize(node)),
              number(duty.gain()),
              rows.size(),
              neighbours.size(),
              rows(firmware, node).size(),
              topology.predecessors(node).length,
              duty.root() + 1,
              duty.parent() + 1,
              duty.place(),
              duty.stage(),
              flag(duty.repeats())));
      for (Source source : rows(firmware, node)) {
        rows.add(row(source.origin() + 1, flag(source.sent()), number(source.weight())));
      }
      for (int from : topology.predecessors(node)) {
        boolean endsLine = (neighbours.size() + 1) % NEIGHBOURS_PER_LINE == 0;
        neighbours.add((from + 1) + (endsLine ? ",\n  " : ", "));
      }
    }
    return "static const role roles[] = {\n"
        + roles
        + "};\n\nstatic const row rows[] = {\n"
        + String.join("", rows)
        + "  {0, 0, 0}\n};\n\nstatic const uint16_t neighbours[] = {\n  "
        + String.join("", neighbours)
        + "0\n};";
  }
}
