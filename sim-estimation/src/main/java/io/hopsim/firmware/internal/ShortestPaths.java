package io.hopsim.firmware.internal;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Dijkstra's search, with ties broken as the caller says. A library's breaks them by the state of
 * its heap, and most paths in a sensor network tie, so stored trees would not repeat.
 */
public final class ShortestPaths {
  /** The last hop of a path from the source. The source itself has no previous node: -1. */
  public record Path(int node, int previous, int hops, double length) {}

  /** Gives the length of a path with one more hop, which must be no less. */
  public interface Metric {
    double extend(Path path, int next);
  }

  private ShortestPaths() {}

  /** Returns the shortest path to each node that can be reached, in order of length. */
  public static List<Path> from(
      int source, IntFunction<IntStream> neighbours, Metric metric, Comparator<Path> ties) {
    Map<Integer, Path> settled = new LinkedHashMap<>();
    Queue<Path> open =
        new PriorityQueue<>(Comparator.comparingDouble(Path::length).thenComparing(ties));
    open.add(new Path(source, -1, 0, 0));
    while (!open.isEmpty()) {
      Path path = open.remove();
      if (settled.putIfAbsent(path.node(), path) == null) {
        for (int next : neighbours.apply(path.node()).toArray()) {
          open.add(new Path(next, path.node(), path.hops() + 1, metric.extend(path, next)));
        }
      }
    }
    return List.copyOf(settled.values());
  }
}
