package io.hopsim.export.internal;

import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jgrapht.nio.AttributeType;
import org.jgrapht.nio.graphml.GraphMLExporter;

/** The plan for yEd, Gephi or NetworkX. */
record GraphMlPlan() implements Export {

  @Override
  public String name() {
    return "graphml";
  }

  @Override
  public String meaning() {
    return "The plan as a GraphML graph.";
  }

  @Override
  public void write(Subject subject, Path file) throws IOException {
    Topology topology = subject.topology();
    PlanGraph graph = new PlanGraph(topology, subject.firmware());

    UnaryOperator<String> legal = text -> text.replaceAll("[\\p{Cntrl}\\ufffe\\uffff]", " ");
    GraphMLExporter<Integer, Link> exporter =
        new GraphMLExporter<>(node -> legal.apply(topology.id(node)));
    exporter.setVertexAttributeProvider(node -> graph.attributes(node, legal));
    exporter.setEdgeAttributeProvider(link -> graph.attributes(link, legal));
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
    try (Writer out = Files.newBufferedWriter(file)) {
      exporter.exportGraph(topology.graph(), out);
    }
  }
}
