package io.hopsim.radio;

import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.alg.shortestpath.TreeSingleSourcePathsImpl;
import org.jgrapht.graph.AsWeightedGraph;

/**
 * Whose clock each TSCH node follows. The sources form a tree from a coordinator, over good links
 * and, where they can, over those on which the traffic itself keeps a node in step.
 */
final class TimeSources {
  /** The source of a coordinator. */
  static final int NONE = -1;

  /** What a link with no certain traffic counts for, in expected transmissions. */
  private static final double WITHOUT_TRAFFIC = 2;

  private final RadioModel radio;
  private final int[] sources;

  /** By sender and listener, the chance that a round's certain frames all go unheard. */
  private final Map<List<Integer>, Double> missed = new HashMap<>();

  TimeSources(RadioModel radio, Traffic traffic) {
    this.radio = radio;
    traffic.stages().stream()
        .flatMap(List::stream)
        .filter(Traffic.Flow::certain)
        .forEach(this::count);
    Topology topology = radio.topology().keeping(link -> link.delivery().orElse(1) > 0);
    var paths =
        new DijkstraShortestPath<>(
            new AsWeightedGraph<>(topology.graph(), this::weight, false, false));
    sources = new int[topology.size()];
    BitSet placed = new BitSet();
    // The node that most others hear leads them, and then the best of those that it cannot reach.
    List<Integer> candidates = new ArrayList<>(IntStream.range(0, sources.length).boxed().toList());
    candidates.sort(Comparator.comparingInt(node -> -topology.successors(node).length));
    for (int coordinator : candidates) {
      if (placed.get(coordinator)) {
        continue;
      }
      var tree = (TreeSingleSourcePathsImpl<Integer, Link>) paths.getPaths(coordinator);
      tree.getDistanceAndPredecessorMap()
          .forEach(
              (node, way) -> {
                if (!placed.get(node)) {
                  placed.set(node);
                  sources[node] = way.getSecond() == null ? NONE : way.getSecond().from();
                }
              });
    }
  }

  /** A frame sets its listeners' clocks, and its acknowledgement its sender's. */
  private void count(Traffic.Flow flow) {
    int sender = flow.sender();
    int attempts = flow.attempts(radio.attempts());
    long airtime = new Framing(radio.payloadBytes()).airtime(0);
    for (int listener : flow.listeners()) {
      Coverage.Path out = radio.coverage().link(sender, listener);
      // Retries end once the addressee has answered, so the others can count on one attempt only.
      boolean overhears = flow.addressee() != Frame.EVERYONE && listener != flow.addressee();
      addChance(
          sender, listener, LinkOdds.repeated(out, airtime, overhears ? 1 : attempts).delivered());
      if (listener == flow.addressee()) {
        Coverage.Path back = radio.coverage().link(listener, sender);
        addChance(
            listener,
            sender,
            LinkOdds.acknowledged(out, airtime, attempts, back, Timeslot.ACK.airtime()).answered());
      }
    }
  }

  private void addChance(int from, int to, double heard) {
    missed.merge(List.of(from, to), Math.max(0, 1 - heard), (one, other) -> one * other);
  }

  private double weight(Link link) {
    boolean hasTraffic = missed.containsKey(List.of(link.from(), link.to()));
    return 1 / link.delivery().orElse(1) + (hasTraffic ? 0 : WITHOUT_TRAFFIC);
  }

  int of(int node) {
    return sources[node];
  }

  /** Returns the chance that the traffic of one round brings a node nothing from its source. */
  double missedInRound(int node) {
    return missed.getOrDefault(List.of(sources[node], node), 1.0);
  }
}
