package io.hopsim.input.internal.network.text;

import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.network.GraphBuilder;
import io.hopsim.input.internal.network.NetworkFormat;
import io.hopsim.input.internal.network.NetworkReader;
import io.hopsim.input.internal.network.ParsedNetwork;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/** The Graph Modelling Language. Its ids are mere numbers, so labels name the nodes if they can. */
public final class Gml implements NetworkFormat {
  private static final Pattern GRAPH = Pattern.compile("(?m)(^|\"\\s)[ \\t]*+graph\\s*+\\[");

  @Override
  public boolean recognises(InputFile file) {
    return GRAPH.matcher(file.opening()).find();
  }

  @Override
  public ParsedNetwork read(InputFile file, NetworkReader request) {
    Element root = new Element("", 0, Map.of());
    parse(new Tokens(file, file.text(), false), root, 0);
    GraphBuilder builder = new GraphBuilder(file, "GML");
    Element graph = GraphMl.onlyGraph(file, root);
    boolean directed = graph.first("directed").filter(flag -> !flag.text().equals("0")).isPresent();
    for (Element node : graph.all("node")) {
      Map<String, String> attributes = builder.declare(required(file, node, "id"), node.line());
      attributes.putAll(attributes(node, "id"));
      node.first("graphics")
          .ifPresent(
              graphics ->
                  Stream.of("x", "y", "z")
                      .forEach(
                          axis ->
                              graphics
                                  .descendants(axis)
                                  .findFirst()
                                  .ifPresent(value -> attributes.putIfAbsent(axis, value.text()))));
    }
    for (Element edge : graph.all("edge")) {
      String from = required(file, edge, "source");
      String to = required(file, edge, "target");
      if (!builder.has(from) || !builder.has(to)) {
        throw file.problem(
            edge.line(),
            "no node has the id "
                + (builder.has(from) ? to : from)
                + "; add it or remove the edge");
      }
      builder.edge(from, to, directed, attributes(edge, "source", "target"));
    }
    builder.preferLabels();
    return builder.build(request);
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
