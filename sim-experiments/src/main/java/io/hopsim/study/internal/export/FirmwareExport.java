package io.hopsim.study.internal.export;

import static java.util.stream.Collectors.joining;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Source;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.AttributeType;
import org.jgrapht.nio.DefaultAttribute;
import org.jgrapht.nio.GraphExporter;
import org.jgrapht.nio.graphml.GraphMLExporter;

/**
 * Firmware for other tools: a C header for real motes, or a graph. Ids are always quoted as text.
 */
record FirmwareExport(Topology topology, Firmware firmware) {
  String header(RelayMode mode) {
    StringBuilder sources = new StringBuilder();
    StringBuilder nodes = new StringBuilder();
    int first = 0;
    for (int node = 0; node < firmware.size(); node++) {
      List<Source> table = firmware.table(node);
      table.forEach(
          source ->
              sources.append(
                  String.format(
                      Locale.ROOT,
                      "  {%d, %d, %d, %.8ef},\n",
                      source.origin() + 1,
                      source.hops(),
                      source.sent() ? 1 : 0,
                      source.weight() < Float.MIN_NORMAL ? 0 : source.weight())));
      nodes.append(
          String.format(
              Locale.ROOT,
              "  {\"%s\", %d, hopsim_sources + %d},\n",
              cString(topology.id(node)),
              table.size(),
              first));
      first += table.size();
    }
    return String.format(
        Locale.ROOT,
        """
        /* Firmware tables from hopsim. A node's address is its place in hopsim_nodes, from 1. */
        #ifndef HOPSIM_FIRMWARE_H
        #define HOPSIM_FIRMWARE_H

        #include <stdint.h>

        #define HOPSIM_FIRMWARE_FORMAT 1
        #define HOPSIM_NODE_COUNT %d
        #define HOPSIM_RELAY_ASYNC %d

        /* An estimate that reaches a node. The one with 0 hops is its own. */
        typedef struct {
          uint16_t origin; /* address */
          uint16_t hops;
          uint8_t send;    /* 1 if the node broadcasts it */
          float weight;    /* renormalise over the estimates that arrive */
        } hopsim_source;

        typedef struct {
          const char *id;
          uint16_t source_count;
          const hopsim_source *sources;
        } hopsim_node;

        static const hopsim_source hopsim_sources[] = {
        %s};

        static const hopsim_node hopsim_nodes[HOPSIM_NODE_COUNT] = {
        %s};

        static inline const hopsim_node *hopsim_table(uint16_t address) {
          return &hopsim_nodes[address - 1];
        }

        #endif
        """,
        firmware.size(),
        mode == RelayMode.ASYNC ? 1 : 0,
        sources,
        nodes);
  }

  String dot() {
    // JGraphT's exporter refuses an id with a line break.
    UnaryOperator<String> quote =
        text -> "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
    Function<Map<String, Attribute>, String> list =
        attributes ->
            attributes.entrySet().stream()
                .map(each -> each.getKey() + "=" + quote.apply(each.getValue().getValue()))
                .collect(joining(" ", " [ ", " ];\n"));
    StringBuilder text = new StringBuilder("strict digraph G {\n");
    IntStream.range(0, topology.size())
        .forEach(
            node ->
                text.append("  ")
                    .append(quote.apply(topology.id(node)))
                    .append(list.apply(attributes(node, id -> id))));
    topology
        .links()
        .forEach(
            link ->
                text.append("  ")
                    .append(quote.apply(topology.id(link.from())))
                    .append(" -> ")
                    .append(quote.apply(topology.id(link.to())))
                    .append(list.apply(attributes(link, id -> id))));
    return text + "}\n";
  }

  String graphMl() {
    UnaryOperator<String> legal = text -> text.replaceAll("[\\p{Cntrl}\\ufffe\\uffff]", " ");
    GraphMLExporter<Integer, Link> exporter =
        new GraphMLExporter<>(node -> legal.apply(topology.id(node)));
    exporter.setVertexAttributeProvider(node -> attributes(node, legal));
    exporter.setEdgeAttributeProvider(link -> attributes(link, legal));
    List.of("x", "y", "z")
        .forEach(
            axis ->
                exporter.registerAttribute(
                    axis, GraphMLExporter.AttributeCategory.NODE, AttributeType.DOUBLE));
    exporter.registerAttribute(
        "broadcast", GraphMLExporter.AttributeCategory.NODE, AttributeType.BOOLEAN);
    exporter.registerAttribute(
        "relay", GraphMLExporter.AttributeCategory.NODE, AttributeType.STRING);
    exporter.registerAttribute(
        "carries", GraphMLExporter.AttributeCategory.EDGE, AttributeType.STRING);
    return export(exporter);
  }

  private String export(GraphExporter<Integer, Link> exporter) {
    StringWriter text = new StringWriter();
    exporter.exportGraph(topology.graph(), text);
    return text.toString();
  }

  private Map<String, Attribute> attributes(int node, UnaryOperator<String> escape) {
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

  private Map<String, Attribute> attributes(Link link, UnaryOperator<String> escape) {
    return Map.of("carries", ids(firmware.carried(link), escape));
  }

  private Attribute ids(Stream<Source> sources, UnaryOperator<String> escape) {
    return DefaultAttribute.createAttribute(
        escape.apply(
            sources.map(source -> topology.id(source.origin())).collect(Collectors.joining(", "))));
  }

  /** Octal escapes leave no way to end the string, open a comment or form a trigraph. */
  private static String cString(String text) {
    StringBuilder escaped = new StringBuilder();
    for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
      escaped.append(
          b > 0 && (Character.isLetterOrDigit(b) || " .:_-".indexOf(b) >= 0)
              ? Character.toString(b)
              : String.format(Locale.ROOT, "\\%03o", b & 0xff));
    }
    return escaped.toString();
  }
}
