package io.hopsim.firmware;

import io.hopsim.core.InputException;
import io.hopsim.topology.Topology;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads what firmware format 2 adds to the tables: rounds, step sizes and aggregation. */
final class DesignParser {
  private final String name;
  private final Topology topology;
  private final Map<?, ?> document;
  private final Map<Integer, Map<?, ?>> entries = new HashMap<>();

  DesignParser(String name, Topology topology, Map<?, ?> document) {
    this.name = name;
    this.topology = topology;
    this.document = document;
  }

  boolean aggregates() {
    return document.containsKey("sums");
  }

  void add(int node, Map<?, ?> entry) {
    entries.put(node, document.isEmpty() ? Map.of() : entry);
  }

  Firmware complete(Firmware tables, boolean fixedGains) {
    Firmware firmware =
        "needed".equals(document.get("listen")) ? tables.listeningSelectively() : tables;
    if (document.containsKey("every")) {
      if (!(document.get("every") instanceof Integer every)
          || every < 1
          || every > Rounds.LONGEST) {
        throw problem("\"every\" must be a whole number from 1 to " + Rounds.LONGEST);
      }
      Rounds.Report report =
          document.containsKey("report")
              ? word("report", Rounds.Report.values())
              : Rounds.Report.LATEST;
      firmware = firmware.withRounds(new Rounds(every, report));
    }
    if (entries.values().stream().anyMatch(entry -> entry.containsKey("step_size"))) {
      firmware =
          firmware.withStepSizes(nodes().mapToObj(node -> positive(node, "step_size")).toList());
    }
    return aggregates()
        ? firmware.withAggregation(
            trees().withGains(node -> fixedGains ? positive(node, "gain") : 1))
        : firmware;
  }

  private Aggregation trees() {
    RelayMode mode = word("sums", RelayMode.values());
    int[] roots = nodes().map(node -> node(node, "root", node)).toArray();
    int[] parents = nodes().map(node -> node(node, "parent", Duty.NOBODY)).toArray();
    try {
      return Aggregation.of(
          topology, mode, roots, parents, node -> Boolean.TRUE.equals(field(node, "repeat")));
    } catch (InputException e) {
      throw problem(e.getMessage());
    }
  }

  private IntStream nodes() {
    return IntStream.range(0, topology.size());
  }

  private @Nullable Object field(int node, String field) {
    return entries.getOrDefault(node, Map.of()).get(field);
  }

  private int node(int node, String field, int fallback) {
    Object id = field(node, field);
    if (id == null) {
      return fallback;
    }
    String unknown = "has the unknown " + field + " " + id + "; use an id of the network";
    return topology.indexOf(id.toString()).orElseThrow(() -> problem(node, unknown));
  }

  private double positive(int node, String field) {
    if (field(node, field) instanceof Number number
        && number.doubleValue() >= 1e-100
        && number.doubleValue() <= 1e100) {
      return number.doubleValue();
    }
    throw problem(node, "needs a \"" + field + "\" above 0; give every node one, or none");
  }

  private <E extends Enum<E>> E word(String field, E[] options) {
    for (E option : options) {
      if (option.name().equalsIgnoreCase(String.valueOf(document.get(field)))) {
        return option;
      }
    }
    String words = Arrays.toString(options).toLowerCase(Locale.ROOT);
    throw problem("\"" + field + "\" must be one of " + words);
  }

  private InputException problem(int node, String message) {
    return problem("node " + topology.id(node) + " " + message);
  }

  private InputException problem(String message) {
    return new InputException(name + ": " + message);
  }
}
