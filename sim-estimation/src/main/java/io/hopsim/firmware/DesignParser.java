package io.hopsim.firmware;

import io.hopsim.core.InputException;
import io.hopsim.topology.Topology;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what later formats add to the tables: rounds, step sizes, aggregation and safeguards. */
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

  boolean namesSafeguards() {
    return entries.values().stream()
        .anyMatch(entry -> Stream.of("retries", "repeats", "hold").anyMatch(entry::containsKey));
  }

  /** Returns the safeguards, if any node has one. Whatever is left out is 0. */
  Optional<Safeguards> safeguards() {
    if (!namesSafeguards()) {
      return Optional.empty();
    }
    int most = Safeguards.MOST_FURTHER_ATTEMPTS;
    return Optional.of(
        new Safeguards(
            counts("retries", most),
            counts("repeats", most),
            counts("hold", Safeguards.UNLIMITED)));
  }

  private List<Integer> counts(String field, int most) {
    return nodes().mapToObj(node -> count(node, field, most)).toList();
  }

  private int count(int node, String field, int most) {
    Object value = Objects.requireNonNullElse(field(node, field), 0);
    boolean mayBeUnlimited = most == Safeguards.UNLIMITED;
    if (value instanceof Integer count && count >= 0 && count <= most) {
      return count;
    }
    if (mayBeUnlimited && value.equals("unlimited")) {
      return most;
    }
    String range = mayBeUnlimited ? ", 0 or more, or \"unlimited\"" : " from 0 to " + most;
    throw problem(node, "has \"" + field + "\": " + value + "; use a whole number" + range);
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
