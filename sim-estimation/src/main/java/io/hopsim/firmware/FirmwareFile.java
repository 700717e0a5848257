package io.hopsim.firmware;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.jr.ob.JSON;
import io.hopsim.core.InputException;
import io.hopsim.topology.Topology;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Firmware as JSON. Weights in a file are loaded as they stand, unless its {@code weight_rule} says
 * that they merely follow from a rule.
 *
 * @param fixedWeights whether the weights belong to the tables, rather than to a scenario's rule
 * @param provenance where the tables came from; it never changes them
 */
public record FirmwareFile(
    Firmware firmware, boolean fixedWeights, Map<String, Object> provenance) {
  /** Format 2 adds rounds, step sizes and aggregation. What needs none of them stays format 1. */
  static final int FORMAT = 2;

  /** Copies the provenance in the order of its keys. */
  public FirmwareFile {
    provenance = Collections.unmodifiableSortedMap(new TreeMap<>(provenance));
  }

  /**
   * Reads tables for a topology.
   *
   * @param name what to call the text in errors
   * @throws InputException with every reason why the tables cannot run
   */
  public static FirmwareFile parse(String name, String json, Topology topology) {
    try {
      Object root =
          json.isBlank()
              ? null
              : JSON.std.with(JSON.Feature.FAIL_ON_DUPLICATE_MAP_KEYS).anyFrom(json);
      return new FirmwareParser(name, topology).parse(root);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      String reason = e.getOriginalMessage().replaceFirst("(?s)(: enable| \\(not recog|\\n).*", "");
      throw new InputException(name + line + ": not valid JSON: " + reason);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the algorithm that a file's provenance names, without checking its tables. */
  public static Optional<String> algorithmOf(String json) {
    try {
      return JSON.std.anyFrom(json) instanceof Map<?, ?> document
              && document.get("provenance") instanceof Map<?, ?> notes
              && notes.get("algorithm") instanceof String algorithm
          ? Optional.of(algorithm)
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Writes the tables, one node to a line. */
  public String toJson(Topology topology) {
    return toJson(topology, true);
  }

  /** Writes the tables with no weights or gains, for nodes that find their own as they run. */
  public String toJsonWithoutWeights(Topology topology) {
    return toJson(topology, false);
  }

  private String toJson(Topology topology, boolean withWeights) {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (firmware.rounds().every() > 1) {
      fields.put("every", firmware.rounds().every());
      fields.put("report", word(firmware.rounds().report()));
    }
    if (firmware.aggregation().isPresent()) {
      fields.put("sums", word(firmware.aggregation().get().mode()));
    } else if (firmware.listensSelectively()) {
      fields.put("listen", "needed");
    }
    int format = fields.isEmpty() && firmware.stepSizes().isEmpty() ? 1 : FORMAT;
    if (!fixedWeights || !withWeights) {
      fields.put("weight_rule", "scenario");
    }
    fields.put("provenance", provenance);
    StringBuilder head = new StringBuilder("{\n  \"format\": " + format + ",\n");
    fields.forEach((field, value) -> head.append("  \"" + field + "\": " + json(value) + ",\n"));
    return IntStream.range(0, firmware.size())
        .mapToObj(node -> "    " + json(describe(node, topology, withWeights)))
        .collect(Collectors.joining(",\n", head + "  \"nodes\": [\n", "\n  ]\n}\n"));
  }

  private Map<String, Object> describe(int node, Topology topology, boolean withWeights) {
    List<Source> table = firmware.table(node);
    Map<String, Object> hops = new LinkedHashMap<>();
    Map<String, Object> weights = new LinkedHashMap<>();
    for (Source source : table) {
      hops.put(topology.id(source.origin()), source.hops());
      if (source.weight() > 0) {
        weights.put(topology.id(source.origin()), source.weight());
      }
    }
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("id", topology.id(node));
    firmware.stepSizes().stream().skip(node).limit(1).forEach(step -> entry.put("step_size", step));
    if (firmware.aggregation().isPresent()) {
      Duty duty = firmware.aggregation().get().duty(node);
      entry.put("root", topology.id(duty.root()));
      if (duty.parent() != Duty.NOBODY) {
        entry.put("parent", topology.id(duty.parent()));
      }
      entry.put("repeat", duty.repeats());
      if (withWeights) {
        entry.put("gain", duty.gain());
      }
      return entry;
    }
    entry.put("broadcast", table.stream().anyMatch(Source::isBroadcast));
    Stream<Source> relayed = table.stream().filter(Source::isRelayed);
    entry.put("relay", relayed.map(source -> topology.id(source.origin())).toList());
    if (weights.size() < table.size()) {
      entry.put("consult", List.copyOf(weights.keySet()));
    }
    entry.put("hops", hops);
    if (withWeights) {
      entry.put("weights", weights);
    }
    return entry;
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String json(Object value) {
    try {
      return JSON.std.asString(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
