package io.hopsim.export.internal;

import static org.jgrapht.nio.DefaultAttribute.createAttribute;

import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Source;
import io.hopsim.settings.internal.Spelling;
import io.hopsim.topology.Link;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jgrapht.nio.Attribute;

/**
 * What the graph exports say about each node and link.
 *
 * @param escape makes an id fit for the format. Ids are always quoted as text
 */
record PlanGraph(Subject subject, Firmware firmware, UnaryOperator<String> escape) {

  Map<String, Attribute> attributes(int node) {
    Map<String, Attribute> attributes = new TreeMap<>();
    subject
        .topology()
        .position(node)
        .ifPresent(
            at -> {
              attributes.put("x", createAttribute(at.x()));
              attributes.put("y", createAttribute(at.y()));
              attributes.put("z", createAttribute(at.z()));
            });
    attributes.put("step_size", createAttribute(subject.stepSize(node)));
    attributes.put("every", createAttribute(subject.rounds().every()));
    attributes.put("report", createAttribute(subject.report()));
    attributes.put("relay_mode", createAttribute(Spelling.of(subject.mode())));
    attributes.put("frames", createAttribute(firmware.broadcasts(node)));
    attributes.put("relay", ids(firmware.table(node).stream().filter(Source::isRelayed)));
    attributes.putAll(
        firmware.aggregation().map(trees -> duty(trees, node)).orElseGet(() -> table(node)));
    return attributes;
  }

  Map<String, Attribute> attributes(Link link) {
    if (firmware.aggregation().isEmpty()) {
      return Map.of("carries", ids(firmware.carried(link)));
    }
    Aggregation trees = firmware.aggregation().get();
    String otherwise = trees.carriesTotal(link) ? "total" : "";
    Map<String, Attribute> attributes = new TreeMap<>();
    attributes.put("carries", createAttribute(trees.carriesSum(link) ? "sum" : otherwise));
    attributes.put("total", createAttribute(trees.carriesTotal(link)));
    attributes.put("tree", createAttribute(trees.duty(link.from()).parent() == link.to()));
    return attributes;
  }

  private Map<String, Attribute> table(int node) {
    List<Source> table = firmware.table(node);
    List<Source> consulted = table.stream().filter(source -> source.weight() > 0).toList();
    Map<String, Attribute> attributes = new TreeMap<>();
    attributes.put("broadcast", createAttribute(table.stream().anyMatch(Source::isBroadcast)));
    attributes.put("consult", ids(consulted.stream()));
    if (subject.usesTableWeights()) {
      attributes.put(
          "weights", list(consulted.stream().map(source -> Double.toString(source.weight()))));
    }
    return attributes;
  }

  private Map<String, Attribute> duty(Aggregation trees, int node) {
    Duty duty = trees.duty(node);
    Map<String, Attribute> attributes = new TreeMap<>();
    attributes.put("broadcast", createAttribute(firmware.broadcasts(node) > 0));
    attributes.put("repeat", createAttribute(duty.repeats()));
    attributes.put("root", createAttribute(id(duty.root())));
    if (duty.parent() != Duty.NOBODY) {
      attributes.put("parent", createAttribute(id(duty.parent())));
    }
    if (subject.usesTableWeights() && trees.contributes(node)) {
      attributes.put("gain", createAttribute(duty.gain()));
    }
    return attributes;
  }

  String id(int node) {
    return escape.apply(subject.topology().id(node));
  }

  private Attribute ids(Stream<Source> sources) {
    return list(sources.map(source -> id(source.origin())));
  }

  private static Attribute list(Stream<String> items) {
    return createAttribute(items.collect(Collectors.joining(", ")));
  }
}
