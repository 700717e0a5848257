package io.hopsim.export.internal;

import static java.util.stream.Collectors.joining;

import io.hopsim.exchange.internal.common.Load;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jgrapht.nio.Attribute;

/** The plan for Graphviz. */
final class DotPlan extends Export {
  DotPlan() {
    super("dot", ".dot", "The plan as a DOT graph.");
  }

  @Override
  public void write(Subject subject, Path file) throws IOException {
    Topology topology = subject.topology();
    PlanGraph graph = new PlanGraph(subject, id -> id);
    // JGraphT's exporter refuses an id with a line break.
    StringBuilder text = new StringBuilder("strict digraph G {\n");
    for (int node = 0; node < topology.size(); node++) {
      String style = subject.firmware().broadcasts(node) > 0 ? "filled" : "solid";
      text.append("  " + quote(topology.id(node)) + list(graph.attributes(node), style));
    }
    for (Link link : topology.links()) {
      String ends = quote(topology.id(link.from())) + " -> " + quote(topology.id(link.to()));
      text.append("  " + ends + list(graph.attributes(link), style(subject.exchange().load(link))));
    }
    Files.writeString(file, text + "}\n");
  }

  private static String style(Load load) {
    return switch (load.cargo()) {
      case NOTHING -> "dotted";
      case ESTIMATES -> "solid";
      case SUM -> "bold";
      case TOTAL -> "dashed";
    };
  }

  private static String list(Map<String, Attribute> attributes, String style) {
    return attributes.entrySet().stream()
        .map(each -> each.getKey() + "=" + quote(each.getValue().getValue()))
        .collect(joining(" ", " [ ", " style=" + quote(style) + " ];\n"));
  }

  private static String quote(String text) {
    return "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
  }
}
