package io.hopsim.firmware;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Repairs.StandIn;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** Turns one decoded JSON document into firmware, and collects all that is wrong with it. */
final class FirmwareParser {
  private final String name;
  private final Topology topology;
  private final List<String> problems = new ArrayList<>();
  private final List<Set<Integer>> sendersByOrigin;
  private final Set<Integer> listed = new HashSet<>();
  private final Map<Integer, Map<Integer, Double>> weights = new TreeMap<>();
  private boolean fixedWeights;

  FirmwareParser(String name, Topology topology) {
    this.name = name;
    this.topology = topology;
    sendersByOrigin = Stream.<Set<Integer>>generate(TreeSet::new).limit(topology.size()).toList();
  }

  FirmwareFile parse(@Nullable Object root) {
    if (!(root instanceof Map<?, ?> document)
        || !(document.get("nodes") instanceof List<?> nodes)
        || !(document.get("format") instanceof Number format)) {
      throw new InputException(
          name + ": firmware must look like {\"format\": 1, \"nodes\": [...]}");
    }
    if (format.doubleValue() != format.intValue()
        || format.intValue() < 1
        || format.intValue() > FirmwareFile.FORMAT) {
      String known = "this version reads formats 1 to " + FirmwareFile.FORMAT;
      throw new InputException(name + ": firmware format " + format + " is unknown; " + known);
    }
    Map<?, ?> header = format.intValue() == 1 ? Map.of() : document;
    String weightField = header.containsKey("sums") ? "gain" : "weights";
    fixedWeights =
        !document.containsKey("weight_rule")
            && nodes.stream()
                .anyMatch(
                    node -> node instanceof Map<?, ?> entry && entry.containsKey(weightField));
    DesignParser design = new DesignParser(name, topology, header);
    Firmware firmware = tables(nodes, design);
    if (format.intValue() == FirmwareFile.FORMAT) {
      firmware = design.safeguards().map(firmware::withSafeguards).orElse(firmware);
      firmware =
          document.containsKey("stand_ins") ? firmware.withStandIns(standIns(document)) : firmware;
    } else if (document.containsKey("stand_ins") || design.namesSafeguards()) {
      throw new InputException(name + ": retries, repeats, hold and stand_ins need \"format\": 3");
    }
    Map<String, Object> provenance = new TreeMap<>();
    if (document.get("provenance") instanceof Map<?, ?> notes) {
      notes.forEach((key, value) -> provenance.put(key.toString(), value == null ? "" : value));
    }
    return new FirmwareFile(firmware, fixedWeights, provenance);
  }

  private List<StandIn> standIns(Map<?, ?> document) {
    if (!(document.get("stand_ins") instanceof List<?> entries)
        || entries.size() > Repairs.MOST_STAND_INS) {
      throw new InputException(
          name + ": \"stand_ins\" must be a list of at most " + Repairs.MOST_STAND_INS);
    }
    Map<List<Integer>, StandIn> byAvoided = new LinkedHashMap<>();
    for (Object entry : entries) {
      FirmwareParser own =
          new FirmwareParser(name + ": stand-in " + (byAvoided.size() + 1), topology);
      own.fixedWeights = fixedWeights;
      StandIn standIn = own.standIn(entry, document);
      if (byAvoided.put(standIn.avoided(), standIn) != null) {
        throw new InputException(
            own.name + " is for the same nodes as an earlier one; keep one of them");
      }
    }
    return List.copyOf(byAvoided.values());
  }

  private StandIn standIn(@Nullable Object written, Map<?, ?> document) {
    if (!(written instanceof Map<?, ?> entry)
        || !(entry.get("nodes") instanceof List<?> nodes)
        || !(entry.get("without") instanceof List<?> without)
        || without.isEmpty()) {
      throw new InputException(name + " must look like {\"without\": [\"6\"], \"nodes\": [...]}");
    }
    List<Integer> avoided = nodes(entry, "without", "it").stream().distinct().toList();
    if (avoided.size() > Repairs.MOST_AVOIDED) {
      throw new InputException(
          name + " is without " + avoided.size() + " nodes; name at most " + Repairs.MOST_AVOIDED);
    }
    DesignParser design = new DesignParser(name, topology, document);
    Firmware tables = tables(nodes, design);
    if (design.namesSafeguards()) {
      throw new InputException(
          name
              + " has retries, repeats or hold, which all plans share; give them in the main"
              + " \"nodes\"");
    }
    for (int node : avoided) {
      if (tables.broadcasts(node) > 0) {
        throw new InputException(
            name
                + " is without node "
                + topology.id(node)
                + ", but has it send; give its duties to another");
      }
    }
    return new StandIn(avoided, tables);
  }

  private Firmware tables(List<?> nodes, DesignParser design) {
    for (Object node : nodes) {
      if (node instanceof Map<?, ?> entry && entry.get("id") != null) {
        resolve(entry.get("id"), "the tables name").ifPresent(index -> read(index, entry, design));
      } else {
        complain("each entry of \"nodes\" must be an object with an \"id\"");
      }
    }
    Firmware firmware =
        Firmware.of(IntStream.range(0, topology.size()).mapToObj(this::route).toList());
    weights.forEach((node, chosen) -> checkWeights(node, chosen, firmware));
    InputException.throwIfAny(problems);
    return design.complete(firmware.reweighted(this::weigh), fixedWeights);
  }

  private double weigh(int node, Source source) {
    Map<Integer, Double> chosen = weights.get(node);
    return chosen == null ? 1 : chosen.getOrDefault(source.origin(), 0.0);
  }

  private void read(int node, Map<?, ?> entry, DesignParser design) {
    String who = "node " + topology.id(node);
    if (!listed.add(node)) {
      complain(who + " is listed twice; merge its entries");
    }
    design.add(node, entry);
    if (design.aggregates()) {
      return;
    }
    refuseMisspeltFields(entry, who);
    Object broadcast = entry.get("broadcast");
    if (broadcast == null ? !entry.containsKey("relay") : !(broadcast instanceof Boolean)) {
      complain(who + ": \"broadcast\" must be true or false");
    } else if (Boolean.TRUE.equals(broadcast)) {
      sendersByOrigin.get(node).add(node);
    }
    for (int origin : nodes(entry, "relay", who)) {
      if (origin == node) {
        complain(who + " relays itself; use \"broadcast\": true");
      } else if (!sendersByOrigin.get(origin).add(node)) {
        complain(who + " relays " + topology.id(origin) + " twice; list it once");
      }
    }
    Map<Integer, Double> chosen = new TreeMap<>();
    if (fixedWeights && entry.get("weights") instanceof Map<?, ?> given) {
      for (Map.Entry<?, ?> pair : given.entrySet()) {
        double weight = pair.getValue() instanceof Number n ? n.doubleValue() : Double.NaN;
        resolve(pair.getKey(), who + " weighs").ifPresent(origin -> chosen.put(origin, weight));
      }
      weights.put(node, chosen);
    } else if (fixedWeights) {
      complain(who + " has no \"weights\" object; give every listed node one, or none");
    } else if (entry.containsKey("consult")) {
      nodes(entry, "consult", who).forEach(origin -> chosen.put(origin, 1.0));
      chosen.put(node, 1.0);
      weights.put(node, chosen);
    }
  }

  /** Other tools may add fields of their own, so only a near miss of an absent field is a fault. */
  private void refuseMisspeltFields(Map<?, ?> entry, String who) {
    LevenshteinDistance edits = new LevenshteinDistance(2);
    for (String field : List.of("broadcast", "relay", "consult", "weights")) {
      for (Object written : entry.keySet()) {
        if (!entry.containsKey(field)
            && edits.apply(field, written.toString().toLowerCase(Locale.ROOT)) >= 0) {
          complain(who + ": unknown field \"" + written + "\"; did you mean \"" + field + "\"?");
        }
      }
    }
  }

  private List<Integer> nodes(Map<?, ?> entry, String field, String who) {
    Object value = entry.get(field);
    if (value instanceof List<?> ids) {
      return ids.stream()
          .flatMap(id -> resolve(id, who + " is to " + field).stream().boxed())
          .toList();
    }
    if (value != null) {
      complain(who + ": \"" + field + "\" must be a list of node ids, such as [\"6\"]");
    }
    return List.of();
  }

  private Route route(int origin) {
    Set<Integer> senders = sendersByOrigin.get(origin);
    Route route = Route.of(topology, origin, Integer.MAX_VALUE, senders::contains);
    Set<Integer> reached = Set.copyOf(route.senders());
    for (int sender : senders) {
      if (!reached.contains(sender)) {
        String remedy = "have it sent along a path to that node, or drop the relay";
        neverArrives(sender, "relays", origin, remedy);
      }
    }
    return route;
  }

  private void checkWeights(int node, Map<Integer, Double> chosen, Firmware firmware) {
    String who = "node " + topology.id(node);
    double total =
        chosen.values().stream().mapToDouble(weight -> weight >= 0 ? weight : Double.NaN).sum();
    if (!(total > 0 && Double.isFinite(total))) {
      complain(who + ": weights must be numbers, not negative and not all zero");
    }
    for (int origin : chosen.keySet()) {
      if (firmware.row(node, origin).isEmpty()) {
        neverArrives(node, "consults", origin, "have it sent, or drop it");
      }
    }
  }

  private void neverArrives(int node, String use, int origin, String remedy) {
    String claim = "node " + topology.id(node) + " " + use + " " + topology.id(origin);
    complain(claim + ", whose estimate never arrives there; " + remedy);
  }

  private OptionalInt resolve(@Nullable Object id, String context) {
    OptionalInt index = topology.indexOf(String.valueOf(id).strip());
    if (index.isEmpty()) {
      String remedy = "use an id of the network, such as " + topology.id(0);
      complain(context + " unknown node " + id + "; " + remedy);
    }
    return index;
  }

  private void complain(String problem) {
    problems.add(name + ": " + problem);
  }
}
