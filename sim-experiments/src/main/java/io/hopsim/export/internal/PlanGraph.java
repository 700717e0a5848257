package io.hopsim.export.internal;

import static org.jgrapht.nio.DefaultAttribute.createAttribute;

import io.hopsim.settings.internal.text.Spelling;
import io.hopsim.topology.Link;
import io.hopsim.topology.Position;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jgrapht.nio.Attribute;

/**
 * What the graph exports say about each node and link.
 *
 * @param escape makes an id fit for the format. Ids are always quoted as text
 */
record PlanGraph(Subject subject, UnaryOperator<String> escape) {

  Map<String, Attribute> attributes(int node) {
    Map<String, Attribute> attributes = new TreeMap<>();
    Position at = subject.topology().position(node).orElse(null);
    if (at != null) {
      attributes.put("x", createAttribute(at.x()));
      attributes.put("y", createAttribute(at.y()));
      attributes.put("z", createAttribute(at.z()));
    }
    attributes.put("step_size", createAttribute(subject.stepSize(node)));
    attributes.put("every", createAttribute(subject.rounds().every()));
    attributes.put("report", createAttribute(subject.report()));
    attributes.put("relay_mode", createAttribute(Spelling.of(subject.mode())));
    attributes.put("frames", createAttribute(subject.firmware().broadcasts(node)));
    attributes.putAll(
        attributes(subject.exchange().describe(node, this::id, subject.usesTableWeights())));
    return attributes;
  }

  Map<String, Attribute> attributes(Link link) {
    return attributes(subject.exchange().describe(link, this::id));
  }

  private static Map<String, Attribute> attributes(Map<String, Object> fields) {
    Map<String, Attribute> attributes = new TreeMap<>();
    fields.forEach((name, value) -> attributes.put(name, attribute(value)));
    return attributes;
  }

  private static Attribute attribute(Object value) {
    if (value instanceof Boolean flag) {
      return createAttribute(flag);
    }
    return value instanceof Double number
        ? createAttribute(number)
        : createAttribute(value.toString());
  }

  String id(int node) {
    return escape.apply(subject.topology().id(node));
  }
}
