package io.hopsim.export.internal;

import static java.util.stream.Collectors.joining;

import io.hopsim.topology.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jgrapht.nio.Attribute;

/** The plan for Graphviz. */
record DotPlan() implements Export {

  @Override
  public String name() {
    return "dot";
  }

  @Override
  public String meaning() {
    return "The plan as a DOT graph.";
  }

  @Override
  public void write(Subject subject, Path file) throws IOException {
    Topology topology = subject.topology();
    PlanGraph graph = new PlanGraph(topology, subject.firmware());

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
                    .append(list.apply(graph.attributes(node, id -> id))));
    topology
        .links()
        .forEach(
            link ->
                text.append("  ")
                    .append(quote.apply(topology.id(link.from())))
                    .append(" -> ")
                    .append(quote.apply(topology.id(link.to())))
                    .append(list.apply(graph.attributes(link, id -> id))));
    Files.writeString(file, text + "}\n");
  }
}
