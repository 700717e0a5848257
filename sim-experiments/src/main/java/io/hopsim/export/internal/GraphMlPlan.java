package io.hopsim.export.internal;

import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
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
    PlanGraph graph =
        new PlanGraph(
            subject, subject.firmware(), id -> id.replaceAll("[\\p{Cntrl}\\ufffe\\uffff]", " "));
    GraphMLExporter<Integer, Link> exporter = new GraphMLExporter<>(graph::id);
    exporter.setVertexAttributeProvider(node -> graph.attributes(node));
    exporter.setEdgeAttributeProvider(link -> graph.attributes(link));
    // The exporter drops an attribute that was not declared.
    for (int node = 0; node < topology.size(); node++) {
      graph
          .attributes(node)
          .forEach(
              (name, value) ->
                  exporter.registerAttribute(
                      name, GraphMLExporter.AttributeCategory.NODE, value.getType()));
    }
    for (Link link : topology.links()) {
      graph
          .attributes(link)
          .forEach(
              (name, value) ->
                  exporter.registerAttribute(
                      name, GraphMLExporter.AttributeCategory.EDGE, value.getType()));
    }
    try (Writer out = Files.newBufferedWriter(file)) {
      exporter.exportGraph(topology.graph(), out);
    }
  }
}
