package io.hopsim.input.internal.graph;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.InputFile;
import io.hopsim.topology.Layouts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Graphviz's DOT. A link goes the way that its arrows are drawn. */
public final class Dot implements GraphFormat {
  @Override
  public boolean recognises(InputFile file) {
    try {
      Tokens tokens = new Tokens(file, Tokens.Language.DOT);
      tokens.skip("strict");
      if (!tokens.skip("graph") && !tokens.skip("digraph")) {
        return false;
      } else if (!tokens.sees("{")) {
        tokens.value();
      }
      return tokens.sees("{");
    } catch (InputException e) {
      return false;
    }
  }

  @Override
  public GraphBuilder read(InputFile file) {
    return new Parser(file).graph();
  }

  /** The defaults in force in a graph or subgraph, and its nodes. */
  private record Block(
      Map<String, String> nodeDefaults, Map<String, String> edgeDefaults, Set<String> members) {
    Block inner() {
      return new Block(
          new LinkedHashMap<>(nodeDefaults),
          new LinkedHashMap<>(edgeDefaults),
          new LinkedHashSet<>());
    }
  }

  private record Edge(String tail, String head, Map<String, String> attributes) {}

  private static final class Parser {
    private final InputFile file;
    private final Tokens tokens;
    private final GraphBuilder builder;
    private final Map<String, Block> subgraphs = new HashMap<>();
    private final Map<Object, Edge> edges = new LinkedHashMap<>();
    private final boolean strict;
    private final boolean directed;

    Parser(InputFile file) {
      this.file = file;
      tokens = new Tokens(file, Tokens.Language.DOT);
      builder = new GraphBuilder(file, "DOT");
      strict = tokens.skip("strict");
      directed = tokens.value().equalsIgnoreCase("digraph");
    }

    GraphBuilder graph() {
      if (!tokens.sees("{")) {
        id();
      }
      statements(new Block(Map.of(), Map.of(), Set.of()).inner(), 0);
      tokens.skip(";");
      if (!tokens.atEnd()) {
        file.account()
            .dropped(
                "all that follows the first graph, from line " + tokens.line(),
                "give each graph a file of its own");
      }
      for (Edge edge : edges.values()) {
        String arrows = edge.attributes().getOrDefault("dir", "");
        boolean back = arrows.equals("back");
        builder.edge(
            back ? edge.head() : edge.tail(),
            back ? edge.tail() : edge.head(),
            arrows.isEmpty() ? directed : back || arrows.equals("forward"),
            edge.attributes());
      }
      return builder;
    }

    private void statements(Block block, int depth) {
      tokens.requireShallow(depth);
      tokens.expect("{");
      while (!tokens.skip("}")) {
        if (tokens.skip("node")) {
          block.nodeDefaults().putAll(attributes());
        } else if (tokens.skip("edge")) {
          block.edgeDefaults().putAll(attributes());
        } else if (tokens.skip("graph")) {
          attributes();
        } else if (!tokens.skip(";")) {
          statement(block, depth);
        }
      }
    }

    private void statement(Block block, int depth) {
      boolean isSubgraph = seesSubgraph();
      List<Collection<String>> chain = new ArrayList<>(List.of(end(block, depth)));
      while (tokens.skip(directed ? "->" : "--")) {
        chain.add(end(block, depth));
      }
      Map<String, String> attributes = attributes();
      if (chain.size() == 1 && !isSubgraph) {
        chain.get(0).forEach(id -> builder.node(id).putAll(attributes));
      }
      for (int i = 1; i < chain.size(); i++) {
        if (edges.size() + (long) chain.get(i - 1).size() * chain.get(i).size()
            > Layouts.MAX_LINKS) {
          throw file.problem(
              tokens.line(),
              "over the limit of " + Layouts.MAX_LINKS + " links; use a part of the network");
        }
        for (String tail : chain.get(i - 1)) {
          chain.get(i).forEach(head -> edge(tail, head, block).attributes().putAll(attributes));
        }
      }
    }

    /** In a strict graph, a repeated edge is the same edge. */
    private Edge edge(String tail, String head, Block block) {
      List<String> ends =
          directed || tail.compareTo(head) < 0 ? List.of(tail, head) : List.of(head, tail);
      Object key = strict ? ends : edges.size();
      return edges.computeIfAbsent(
          key, absent -> new Edge(tail, head, new LinkedHashMap<>(block.edgeDefaults())));
    }

    private boolean seesSubgraph() {
      return tokens.sees("{") || tokens.sees("subgraph");
    }

    /** Returns the nodes at one end of an edge, and none for a graph's own attribute. */
    private Collection<String> end(Block block, int depth) {
      if (seesSubgraph()) {
        Block inner =
            tokens.skip("subgraph") && !tokens.sees("{")
                ? subgraphs.computeIfAbsent(id(), name -> block.inner())
                : block.inner();
        statements(inner, depth + 1);
        block.members().addAll(inner.members());
        return List.copyOf(inner.members());
      }
      List<String> ids = new ArrayList<>();
      do {
        String id = id();
        if (tokens.skip("=")) {
          id();
          return List.of();
        }
        while (tokens.skip(":")) {
          id();
        }
        if (!builder.has(id)) {
          builder.node(id).putAll(block.nodeDefaults());
        }
        ids.add(id);
      } while (tokens.skip(","));
      block.members().addAll(ids);
      return ids;
    }

    private Map<String, String> attributes() {
      Map<String, String> attributes = new LinkedHashMap<>();
      while (tokens.skip("[")) {
        while (!tokens.skip("]")) {
          if (!tokens.skip(",") && !tokens.skip(";")) {
            attributes.put(id(), tokens.skip("=") ? id() : "true");
          }
        }
      }
      return attributes;
    }

    private String id() {
      StringBuilder id = new StringBuilder(tokens.value());
      while (tokens.skip("+")) {
        id.append(tokens.value());
      }
      return id.toString();
    }
  }
}
