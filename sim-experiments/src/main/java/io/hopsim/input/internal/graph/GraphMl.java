package io.hopsim.input.internal.graph;

import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.InputFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** GraphML, with yEd's positions and groups. */
public final class GraphMl implements GraphFormat {
  @Override
  public boolean recognises(InputFile file) {
    return file.opening().startsWith("<") && file.opening().matches("(?s).*<(\\w+:)?graphml\\b.*");
  }

  @Override
  public GraphBuilder read(InputFile file) {
    Element root = Element.ofXml(file).children().get(0);
    Map<String, Element> keys = new LinkedHashMap<>();
    root.all("key").forEach(key -> keys.put(key.attribute("id"), key));
    GraphBuilder builder = new GraphBuilder(file, "GraphML");
    Element top = onlyGraph(file, root);
    List<Element> graphs = withNested(top).toList();
    Set<String> ends =
        graphs.stream()
            .flatMap(graph -> graph.all("edge").stream())
            .flatMap(edge -> Stream.of(edge.attribute("source"), edge.attribute("target")))
            .collect(Collectors.toSet());
    addNodes(file, builder, top, keys, ends);
    for (Element graph : graphs) {
      Optional<Element> hyperedge = graph.first("hyperedge");
      if (hyperedge.isPresent()) {
        throw file.problem(hyperedge.get().line(), "a hyperedge is not a link; write it as edges");
      }
      for (Element edge : graph.all("edge")) {
        String from = edge.attribute("source");
        String to = edge.attribute("target");
        if (from.isEmpty() || to.isEmpty()) {
          throw file.problem(edge.line(), "this edge lacks a source or a target; give it both");
        }
        if (!builder.has(from) || !builder.has(to)) {
          String remedy = "declare them, starting with " + (builder.has(from) ? to : from);
          file.account().guessed("nodes that only edges name exist", remedy);
        }
        boolean oneWay =
            edge.attribute("directed").isEmpty()
                ? graph.attribute("edgedefault").equals("directed")
                : edge.attribute("directed").matches("true|1");
        builder.edge(from, to, oneWay, data(edge, keys));
      }
    }
    return builder;
  }

  static Element onlyGraph(InputFile file, Element root) {
    if (root.all("graph").size() > 1) {
      file.account().dropped("all graphs but the first", "give each a file of its own");
    }
    return root.first("graph")
        .orElseThrow(() -> file.problem("there is no graph in it; export it again"));
  }

  private static Stream<Element> withNested(Element graph) {
    return Stream.concat(
        Stream.of(graph),
        graph.all("node").stream()
            .flatMap(node -> node.all("graph").stream())
            .flatMap(GraphMl::withNested));
  }

  private static void addNodes(
      InputFile file,
      GraphBuilder builder,
      Element graph,
      Map<String, Element> keys,
      Set<String> ends) {
    for (Element node : graph.all("node")) {
      if (node.first("graph").isPresent() && !ends.contains(node.attribute("id"))) {
        file.account().assumed("a group is not a node itself");
      } else {
        Map<String, String> attributes = builder.declare(node.attribute("id"), node.line());
        attributes.putAll(data(node, keys));
        node.all("data").stream()
            .flatMap(data -> data.descendants("Geometry"))
            .findFirst()
            .ifPresent(
                box -> {
                  file.account().assumed("a unit of the drawing is a metre");
                  attributes.putIfAbsent("x", centre(box, "x", "width"));
                  attributes.putIfAbsent("y", centre(box, "y", "height"));
                });
      }
      node.all("graph").forEach(nested -> addNodes(file, builder, nested, keys, ends));
    }
  }

  private static String centre(Element box, String corner, String extent) {
    double half = Cells.value(box.attribute(extent)) / 2;
    return Cells.isNumber(box.attribute(corner)) && half >= 0
        ? Double.toString(Cells.value(box.attribute(corner)) + half)
        : box.attribute(corner);
  }

  /** A key with no {@code for} serves all items, and one with no name goes by its id. */
  private static Map<String, String> data(Element item, Map<String, Element> keys) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Element key : keys.values()) {
      if (List.of("", "all", item.name()).contains(key.attribute("for"))) {
        key.first("default")
            .ifPresent(fallback -> values.put(name(key.attribute("id"), keys), fallback.text()));
      }
    }
    item.all("data").stream()
        .filter(data -> data.children().isEmpty())
        .forEach(data -> values.put(name(data.attribute("key"), keys), data.text()));
    return values;
  }

  private static String name(String id, Map<String, Element> keys) {
    Element key = keys.get(id);
    return key == null || key.attribute("attr.name").isEmpty() ? id : key.attribute("attr.name");
  }
}
