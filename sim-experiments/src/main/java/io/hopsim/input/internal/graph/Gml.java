package io.hopsim.input.internal.graph;

import io.hopsim.input.internal.InputFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** The Graph Modelling Language. Its ids are mere numbers, so labels name the nodes if they can. */
public final class Gml implements GraphFormat {
  private static final Pattern GRAPH = Pattern.compile("(?m)(^|\"\\s)[ \\t]*+graph\\s*+\\[");

  @Override
  public boolean recognises(InputFile file) {
    return GRAPH.matcher(file.opening()).find();
  }

  @Override
  public GraphBuilder read(InputFile file) {
    Element root = new Element("", 0, Map.of());
    parse(new Tokens(file, Tokens.Language.GML), root, 0);
    GraphBuilder builder = new GraphBuilder(file, "GML");
    Element graph = GraphMl.onlyGraph(file, root);
    boolean directed = graph.first("directed").filter(flag -> !flag.text().equals("0")).isPresent();
    for (Element node : graph.all("node")) {
      Map<String, String> attributes = builder.declare(required(file, node, "id"), node.line());
      attributes.putAll(attributes(node, "id"));
      for (String axis : List.of("x", "y", "z")) {
        Optional<String> drawn = node.first("graphics").flatMap(graphics -> graphics.textOf(axis));
        drawn.ifPresent(value -> attributes.putIfAbsent(axis, value));
      }
    }
    for (Element edge : graph.all("edge")) {
      String from = required(file, edge, "source");
      String to = required(file, edge, "target");
      for (String end : List.of(from, to)) {
        if (!builder.has(end)) {
          throw file.problem(
              edge.line(), "no node has the id " + end + "; add it or remove the edge");
        }
      }
      builder.edge(from, to, directed, attributes(edge, "source", "target"));
    }
    builder.preferLabels();
    return builder;
  }

  private static void parse(Tokens tokens, Element list, int depth) {
    tokens.requireShallow(depth);
    while (depth == 0 ? !tokens.atEnd() : !tokens.skip("]")) {
      int line = tokens.line();
      Element child = new Element(tokens.value(), line, Map.of());
      list.children().add(child);
      if (tokens.skip("[")) {
        parse(tokens, child, depth + 1);
      } else {
        child.content().append(StringEscapeUtils.unescapeHtml4(tokens.value()));
      }
    }
  }

  /** NetworkX writes a list, such as a position, as one key several times. */
  private static Map<String, String> attributes(Element item, String... structural) {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (Element child : item.children()) {
      if (!List.of(structural).contains(child.name())) {
        attributes.merge(child.name(), child.text(), (before, next) -> before + "," + next);
      }
    }
    return attributes;
  }

  private static String required(InputFile file, Element item, String key) {
    return item.first(key)
        .map(Element::text)
        .orElseThrow(
            () ->
                file.problem(item.line(), "this " + item.name() + " has no " + key + "; add one"));
  }
}
