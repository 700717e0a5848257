package io.hopsim.topology;

import io.hopsim.core.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import org.jgrapht.Graph;
import org.jgrapht.graph.AsUnmodifiableGraph;
import org.jgrapht.graph.SimpleDirectedGraph;

/** An immutable directed graph of nodes, which are numbered from 0 in the order of their ids. */
public final class Topology {
  private final List<String> ids;
  private final List<Optional<Position>> positions;
  private final Map<String, Integer> indices = new HashMap<>();
  private final Graph<Integer, Link> graph = new SimpleDirectedGraph<>(null, null, false);
  private final int[][] successors;
  private final int[][] predecessors;

  /** Builds a topology. Of two links between the same nodes in one direction, the first counts. */
  public Topology(List<String> ids, List<Optional<Position>> positions, Collection<Link> links) {
    if (ids.isEmpty() || ids.size() != positions.size()) {
      throw new IllegalArgumentException("needs at least one node, and a position entry for each");
    }
    this.ids = List.copyOf(ids);
    this.positions = List.copyOf(positions);
    for (int node = 0; node < ids.size(); node++) {
      if (indices.put(ids.get(node), node) != null) {
        throw new IllegalArgumentException("node " + ids.get(node) + " is listed twice");
      }
      graph.addVertex(node);
    }
    links.stream()
        .sorted(Comparator.comparingInt(Link::from).thenComparingInt(Link::to))
        .forEachOrdered(link -> graph.addEdge(link.from(), link.to(), link));
    successors = new int[size()][];
    predecessors = new int[size()][];
    for (int node = 0; node < size(); node++) {
      successors[node] = graph.outgoingEdgesOf(node).stream().mapToInt(Link::to).toArray();
      predecessors[node] = graph.incomingEdgesOf(node).stream().mapToInt(Link::from).toArray();
    }
  }

  /** Returns the same nodes with other links. */
  public Topology withLinks(Collection<Link> links) {
    return new Topology(ids, positions, links);
  }

  /** Returns the number of nodes. */
  public int size() {
    return ids.size();
  }

  /** Returns a node's name. */
  public String id(int node) {
    return ids.get(node);
  }

  /** Returns the index of the node with this name. */
  public OptionalInt indexOf(String id) {
    Integer index = indices.get(id);
    return index == null ? OptionalInt.empty() : OptionalInt.of(index);
  }

  /** Returns where a node is, if that is known. */
  public Optional<Position> position(int node) {
    return positions.get(node);
  }

  /** Returns every node's position, for a model that {@code neededBy} names in its refusal. */
  public List<Position> requirePositions(String neededBy) {
    List<Position> known = new ArrayList<>();
    for (int node = 0; node < size(); node++) {
      String id = id(node);
      known.add(
          position(node)
              .orElseThrow(
                  () ->
                      new InputException(
                          neededBy
                              + " needs positions, but node "
                              + id
                              + " has none: give x and y for every node")));
    }
    return known;
  }

  /** Returns the nodes that hear {@code node}, in ascending order. */
  public int[] successors(int node) {
    return successors[node].clone();
  }

  /** Returns the nodes that {@code node} hears, in ascending order. */
  public int[] predecessors(int node) {
    return predecessors[node].clone();
  }

  /** Returns whether {@code to} hears {@code from}, in O(log degree). */
  public boolean isLinked(int from, int to) {
    return Arrays.binarySearch(successors[from], to) >= 0;
  }

  /** Returns a read-only JGraphT view, with links in order of sender and receiver. */
  public Graph<Integer, Link> graph() {
    return new AsUnmodifiableGraph<>(graph);
  }

  /**
   * Follows a message from {@code origin} as it is repeated by the nodes that {@code repeats}
   * accepts, for at most {@code maxHops} hops.
   *
   * @return the hops to each node reached, nearest first, starting with the origin at 0
   */
  public Map<Integer, Integer> flood(int origin, int maxHops, IntPredicate repeats) {
    Map<Integer, Integer> hops = new LinkedHashMap<>();
    hops.put(origin, 0);
    List<Integer> front = List.of(origin);
    for (int depth = 0; depth < maxHops && !front.isEmpty(); depth++) {
      List<Integer> next = new ArrayList<>();
      for (int sender : front) {
        if (repeats.test(sender)) {
          for (int receiver : successors[sender]) {
            if (hops.putIfAbsent(receiver, depth + 1) == null) {
              next.add(receiver);
            }
          }
        }
      }
      front = next;
    }
    return hops;
  }
}
