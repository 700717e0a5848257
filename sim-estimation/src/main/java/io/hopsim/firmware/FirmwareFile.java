package io.hopsim.firmware;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.jr.ob.JSON;
import io.hopsim.core.InputException;
import io.hopsim.firmware.Repairs.StandIn;
import io.hopsim.topology.Topology;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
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
  /**
   * Format 2 adds rounds, step sizes and aggregation, and format 3 safeguards and stand-ins. A file
   * has the lowest format that holds it.
   */
  static final int FORMAT = 3;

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
    int format = fields.isEmpty() && firmware.stepSizes().isEmpty() ? 1 : 2;
    if (firmware.safeguards().isPresent() || firmware.repairs().isPresent()) {
      format = FORMAT;
    }
    if (!fixedWeights || !withWeights) {
      fields.put("weight_rule", "scenario");
    }
    fields.put("provenance", provenance);
    StringBuilder text = new StringBuilder("{\n  \"format\": " + format + ",\n");
    fields.forEach((field, value) -> text.append("  \"" + field + "\": " + json(value) + ",\n"));
    text.append("  \"nodes\": " + nodes(firmware, topology, withWeights, "  "));
    if (firmware.repairs().isPresent()) {
      StringJoiner standIns = new StringJoiner(",\n", ",\n  \"stand_ins\": [\n", "\n  ]");
      for (StandIn standIn : firmware.standIns()) {
        String avoided = json(standIn.avoided().stream().map(topology::id).toList());
        standIns.add(
            "    {\"without\": "
                + avoided
                + ", \"nodes\": "
                + nodes(standIn.tables(), topology, withWeights, "    ")
                + "}");
      }
      text.append(standIns);
    }
    return text + "\n}\n";
  }

  private static String nodes(
      Firmware tables, Topology topology, boolean withWeights, String indent) {
    StringJoiner lines = new StringJoiner(",\n", "[\n", "\n" + indent + "]");
    for (int node = 0; node < tables.size(); node++) {
      Map<String, Object> entry = new LinkedHashMap<>();
      entry.put("id", topology.id(node));
      if (!tables.stepSizes().isEmpty()) {
        entry.put("step_size", tables.stepSizes().get(node));
      }
      if (tables.aggregation().isPresent()) {
        describe(tables.aggregation().get().duty(node), topology, withWeights, entry);
      } else {
        describe(tables.table(node), topology, withWeights, entry);
      }
      if (tables.safeguards().isPresent()) {
        describe(tables.safeguards().get(), node, entry);
      }
      lines.add(indent + "  " + json(entry));
    }
    return lines.toString();
  }

  private static void describe(
      Duty duty, Topology topology, boolean withWeights, Map<String, Object> entry) {
    entry.put("root", topology.id(duty.root()));
    if (duty.parent() != Duty.NOBODY) {
      entry.put("parent", topology.id(duty.parent()));
    }
    entry.put("repeat", duty.repeats());
    if (withWeights) {
      entry.put("gain", duty.gain());
    }
  }

  private static void describe(
      List<Source> table, Topology topology, boolean withWeights, Map<String, Object> entry) {
    Map<String, Object> hops = new LinkedHashMap<>();
    Map<String, Object> weights = new LinkedHashMap<>();
    for (Source source : table) {
      hops.put(topology.id(source.origin()), source.hops());
      if (source.weight() > 0) {
        weights.put(topology.id(source.origin()), source.weight());
      }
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
  }

  private static void describe(Safeguards safeguards, int node, Map<String, Object> entry) {
    int hold = safeguards.holds().get(node);
    entry.put("retries", safeguards.retries().get(node));
    entry.put("repeats", safeguards.repeats().get(node));
    entry.put("hold", hold == Safeguards.UNLIMITED ? "unlimited" : hold);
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
