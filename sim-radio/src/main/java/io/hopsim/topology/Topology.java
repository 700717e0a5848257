package io.hopsim.topology;

import io.hopsim.core.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.util.UnionFind;
import org.jgrapht.graph.AsUnmodifiableGraph;
import org.jgrapht.graph.SimpleDirectedGraph;

/** An immutable directed graph of nodes, which are numbered from 0 in the order of their ids. */
public final class Topology {
  private final List<String> ids;
  private final List<Optional<Position>> positions;
  private final Map<String, Integer> indices = new HashMap<>();
  private final List<Link> links;
  private final int[][] successors;
  private final int[][] predecessors;

  /** Where each sender's links start in the list. */
  private final int[] firstLinks;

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
    }
    Comparator<Link> byEnds = Comparator.comparingInt(Link::from).thenComparingInt(Link::to);
    List<Link> distinct = new ArrayList<>();
    for (Link link : links.stream().sorted(byEnds).toList()) {
      if (distinct.isEmpty() || byEnds.compare(distinct.get(distinct.size() - 1), link) != 0) {
        distinct.add(link);
      }
    }
    this.links = Collections.unmodifiableList(distinct);
    successors = group(Link::from, Link::to);
    predecessors = group(Link::to, Link::from);
    firstLinks = new int[size()];
    for (int node = 1; node < size(); node++) {
      firstLinks[node] = firstLinks[node - 1] + successors[node - 1].length;
    }
  }

  private int[][] group(ToIntFunction<Link> owner, ToIntFunction<Link> neighbour) {
    int[] counts = new int[size()];
    for (Link link : links) {
      if (owner.applyAsInt(link) < 0 || owner.applyAsInt(link) >= size()) {
        throw new IllegalArgumentException("no node at an end of " + link);
      }
      counts[owner.applyAsInt(link)]++;
    }
    int[][] groups = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (Link link : links) {
      int node = owner.applyAsInt(link);
      groups[node][groups[node].length - counts[node]--] = neighbour.applyAsInt(link);
    }
    return groups;
  }

  /** Returns the links, in order of sender and receiver. */
  public List<Link> links() {
    return links;
  }

  /** Returns the sets of nodes that links join, whichever way they point. */
  public List<List<Integer>> parts() {
    UnionFind<Integer> sets =
        new UnionFind<>(IntStream.range(0, size()).boxed().collect(Collectors.toSet()));
    links.forEach(link -> sets.union(link.from(), link.to()));
    Map<Integer, List<Integer>> parts = new LinkedHashMap<>();
    for (int node = 0; node < size(); node++) {
      parts.computeIfAbsent(sets.find(node), key -> new ArrayList<>()).add(node);
    }
    return parts.values().stream().map(List::copyOf).toList();
  }

  /** Returns the same nodes with other links. */
  public Topology withLinks(Collection<Link> links) {
    return new Topology(ids, positions, links);
  }

  /** Returns the same nodes with only some of the links. */
  public Topology keeping(Predicate<Link> kept) {
    return withLinks(links.stream().filter(kept).toList());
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
      if (position(node).isEmpty()) {
        String fault = neededBy + " needs positions, but node " + id(node);
        throw new InputException(fault + " has none: give x and y for every node");
      }
      known.add(position(node).get());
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

  /** Returns a link's delivery, which is 1 if it is not known, and 0 if there is no such link. */
  public double delivery(int from, int to) {
    int place = Arrays.binarySearch(successors[from], to);
    return place < 0 ? 0 : links.get(firstLinks[from] + place).delivery().orElse(1);
  }

  /** Builds a read-only JGraphT graph, in O(links), with links in order of sender and receiver. */
  public Graph<Integer, Link> graph() {
    Graph<Integer, Link> graph = new SimpleDirectedGraph<>(null, null, false);
    IntStream.range(0, size()).forEach(graph::addVertex);
    links.forEach(link -> graph.addEdge(link.from(), link.to(), link));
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
    BitSet reached = new BitSet();
    reached.set(origin);
    List<Integer> front = List.of(origin);
    for (int depth = 0; depth < maxHops && !front.isEmpty(); depth++) {
      List<Integer> next = new ArrayList<>();
      for (int sender : front) {
        if (repeats.test(sender) && hops.size() < size()) {
          for (int receiver : successors[sender]) {
            if (!reached.get(receiver)) {
              reached.set(receiver);
              hops.put(receiver, depth + 1);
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
