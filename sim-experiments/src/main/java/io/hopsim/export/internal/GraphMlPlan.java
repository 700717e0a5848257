package io.hopsim.export.internal;

import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.graphml.GraphMLExporter;
import org.jgrapht.nio.graphml.GraphMLExporter.AttributeCategory;

/** The plan for yEd, Gephi or NetworkX. */
final class GraphMlPlan extends Export {
  GraphMlPlan() {
    super("graphml", ".graphml", "The plan as a GraphML graph.");
  }

  @Override
  public void write(Subject subject, Path file) throws IOException {
    Topology topology = subject.topology();
    PlanGraph graph =
        new PlanGraph(subject, id -> id.replaceAll("[\\p{Cntrl}\\ufffe\\uffff]", " "));
    GraphMLExporter<Integer, Link> exporter = new GraphMLExporter<>(graph::id);
    exporter.setVertexAttributeProvider(node -> graph.attributes(node));
    exporter.setEdgeAttributeProvider(link -> graph.attributes(link));
    for (int node = 0; node < topology.size(); node++) {
      declare(exporter, AttributeCategory.NODE, graph.attributes(node));
    }
    for (Link link : topology.links()) {
      declare(exporter, AttributeCategory.EDGE, graph.attributes(link));
    }
    try (Writer out = Files.newBufferedWriter(file)) {
      exporter.exportGraph(topology.graph(), out);
    }
  }

  /** The exporter drops an attribute that was not declared. */
  private static void declare(
      GraphMLExporter<?, ?> exporter, AttributeCategory category, Map<String, Attribute> all) {
    all.forEach((name, value) -> exporter.registerAttribute(name, category, value.getType()));
  }
}
