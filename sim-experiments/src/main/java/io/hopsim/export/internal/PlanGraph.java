package io.hopsim.export.internal;

import io.hopsim.firmware.Duty;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Source;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.DefaultAttribute;

/** What the graph exports say about each node and link. Ids are always quoted as text. */
record PlanGraph(Topology topology, Firmware firmware) {

  Map<String, Attribute> attributes(int node, UnaryOperator<String> escape) {
    Map<String, Attribute> attributes = new TreeMap<>();
    topology
        .position(node)
        .ifPresent(
            at ->
                attributes.putAll(
                    Map.of(
                        "x",
                        DefaultAttribute.createAttribute(at.x()),
                        "y",
                        DefaultAttribute.createAttribute(at.y()),
                        "z",
                        DefaultAttribute.createAttribute(at.z()))));
    attributes.put(
        "broadcast",
        DefaultAttribute.createAttribute(
            firmware.table(node).stream().anyMatch(Source::isBroadcast)));
    attributes.put("relay", ids(firmware.table(node).stream().filter(Source::isRelayed), escape));
    return attributes;
  }

  Map<String, Attribute> attributes(Link link, UnaryOperator<String> escape) {
    if (firmware.aggregation().isPresent()) {
      Duty sender = firmware.aggregation().get().duty(link.from());
      return Map.of(
          "carries",
          DefaultAttribute.createAttribute(
              sender.parent() == link.to() ? "sum" : sender.repeats() ? "total" : ""));
    }
    return Map.of("carries", ids(firmware.carried(link), escape));
  }

  private Attribute ids(Stream<Source> sources, UnaryOperator<String> escape) {
    return DefaultAttribute.createAttribute(
        escape.apply(
            sources.map(source -> topology.id(source.origin())).collect(Collectors.joining(", "))));
  }
}
