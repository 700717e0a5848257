package io.hopsim.topology;

import io.hopsim.core.InputException;
import io.hopsim.core.RandomStreams;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jgrapht.alg.util.UnionFind;

/** Generated topologies, and links by range. Generated nodes are named 1, 2, 3 and so on. */
public final class Layouts {
  /** The most directed links that a range may give. */
  public static final int MAX_LINKS = 4_000_000;

  /** The paper's density of 20 nodes in a square of side 10. */
  private static final double AREA_PER_NODE = 5;

  /** About six neighbours at that density. */
  private static final double DEFAULT_RANGE = 3.2;

  private Layouts() {}

  /** Returns nodes one metre apart on a line, each linked to the next. */
  public static Topology line(int size) {
    return lattice(size, size);
  }

  /** Returns a square lattice with one metre between rows, filled row by row. */
  public static Topology grid(int size) {
    return lattice(size, (int) Math.ceil(Math.sqrt(size)));
  }

  /** Returns a random tree: each scattered node is linked to the nearest one placed before it. */
  public static Topology tree(int size, long seed) {
    List<Position> positions = scatter(size, seed);
    List<Link> links = new ArrayList<>();
    for (int node = 1; node < size; node++) {
      Position here = positions.get(node);
      int parent = 0;
      for (int other = 1; other < node; other++) {
        if (here.squaredDistance(positions.get(other))
            < here.squaredDistance(positions.get(parent))) {
          parent = other;
        }
      }
      links.add(new Link(parent, node));
      links.add(new Link(node, parent));
    }
    return numbered(positions, links);
  }

  /**
   * Returns a connected random geometric graph at the paper's density. Parts that the range leaves
   * apart are joined by the shortest possible links.
   */
  public static Topology random(int size, long seed, OptionalDouble range) {
    List<Position> positions = scatter(size, seed);
    // Numbering strip by strip keeps neighbours close in memory.
    positions.sort(
        Comparator.<Position>comparingDouble(p -> Math.floor(p.y() / DEFAULT_RANGE))
            .thenComparingDouble(Position::x));
    List<Link> links = new ArrayList<>(withinRange(positions, range.orElse(DEFAULT_RANGE)));
    UnionFind<Integer> parts =
        new UnionFind<>(IntStream.range(0, size).boxed().collect(Collectors.toSet()));
    links.forEach(link -> parts.union(link.from(), link.to()));
    for (double reach = 1.5 * DEFAULT_RANGE; parts.numberOfSets() > 1; reach *= 1.5) {
      List<Link> bridges = withinRange(positions, reach);
      bridges.removeIf(link -> parts.inSameSet(link.from(), link.to()));
      bridges.sort(
          Comparator.comparingDouble(
              link -> positions.get(link.from()).squaredDistance(positions.get(link.to()))));
      for (Link bridge : bridges) {
        if (!parts.inSameSet(bridge.from(), bridge.to())) {
          parts.union(bridge.from(), bridge.to());
          links.addAll(List.of(bridge, bridge.reversed()));
        }
      }
    }
    return numbered(positions, links);
  }

  /** Links, in both directions, every two points at most {@code range} apart, in O(links). */
  public static List<Link> withinRange(List<Position> positions, double range) {
    record Cell(long column, long row) {}
    // The slack keeps a pair that is exactly one range apart, whatever the rounding.
    double reach = range * (1 + 1e-12);
    Map<Cell, List<Integer>> cells = new HashMap<>();
    List<Link> links = new ArrayList<>();
    for (int node = 0; node < positions.size(); node++) {
      Position here = positions.get(node);
      Cell home =
          new Cell((long) Math.floor(here.x() / reach), (long) Math.floor(here.y() / reach));
      for (int around = 0; around < 9; around++) {
        Cell cell = new Cell(home.column() + around % 3 - 1, home.row() + around / 3 - 1);
        for (int other : cells.getOrDefault(cell, List.of())) {
          if (here.squaredDistance(positions.get(other)) <= reach * reach) {
            links.add(new Link(other, node));
            links.add(new Link(node, other));
          }
        }
      }
      if (links.size() > MAX_LINKS) {
        String fault = "more than " + MAX_LINKS / 2 + " pairs of nodes are in range of each other";
        throw new InputException(fault + ": shorten the range or use fewer nodes");
      }
      cells.computeIfAbsent(home, cell -> new ArrayList<>()).add(node);
    }
    return links;
  }

  private static Topology lattice(int size, int columns) {
    List<Position> positions = new ArrayList<>();
    for (int node = 0; node < size; node++) {
      positions.add(new Position(node % columns, Math.floorDiv(node, columns), 0));
    }
    return numbered(positions, withinRange(positions, 1));
  }

  private static List<Position> scatter(int size, long seed) {
    UniformRandomProvider random = new RandomStreams(seed).stream(0, 0, "layout");
    double side = Math.sqrt(AREA_PER_NODE * size);
    List<Position> positions = new ArrayList<>();
    for (int node = 0; node < size; node++) {
      positions.add(new Position(side * random.nextDouble(), side * random.nextDouble(), 0));
    }
    return positions;
  }

  private static Topology numbered(List<Position> positions, List<Link> links) {
    return new Topology(
        IntStream.rangeClosed(1, positions.size()).mapToObj(Integer::toString).toList(),
        positions.stream().map(Optional::of).toList(),
        links);
  }
}
