package io.hopsim.radio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jgrapht.Graph;
import org.jgrapht.alg.color.SaturationDegreeColoring;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/** Gives each frame of a round the slots in which it disturbs no other. */
final class TdmaColouring {
  /**
   * A slot, with all who use it.
   *
   * @param busy the nanoseconds of a frame and of any acknowledgement
   */
  record Slot(long busy, Set<Integer> senders, Set<Integer> listeners) {}

  private record Transmission(int node, int copy) {}

  final List<Slot> slots = new ArrayList<>();

  /** The first slot of each stage. */
  final List<Integer> firstSlots = new ArrayList<>();

  private final Coverage coverage;
  private final Framing framing;
  private final Attempts attempts;

  TdmaColouring(Coverage coverage, Framing framing, Attempts attempts, Traffic traffic) {
    this.coverage = coverage;
    this.framing = framing;
    this.attempts = attempts;
    for (List<Traffic.Flow> stage : traffic.stages()) {
      firstSlots.add(slots.size());
      Map<Integer, Traffic.Flow> bySender = new TreeMap<>();
      stage.forEach(flow -> bySender.put(flow.sender(), flow));
      Map<Integer, List<Traffic.Flow>> byColour = new TreeMap<>();
      new SaturationDegreeColoring<>(conflicts(bySender))
          .getColoring()
          .getColors()
          .forEach(
              (each, colour) ->
                  byColour
                      .computeIfAbsent(colour, any -> new ArrayList<>())
                      .add(bySender.get(each.node())));
      byColour.values().forEach(this::addSlots);
    }
  }

  /** Adds a slot for each attempt at each fragment, which some flows share. */
  private void addSlots(List<Traffic.Flow> flows) {
    boolean acknowledged = flows.stream().anyMatch(flow -> !acknowledgers(flow).isEmpty());
    long busy = framing.airtime(0) + (acknowledged ? AckTiming.IN_SLOT.listenUntil() : 0);
    int first = slots.size();
    for (Traffic.Flow flow : flows) {
      for (int slot = first; slot < first + framing.frames() * flow.attempts(attempts); slot++) {
        if (slot == slots.size()) {
          slots.add(new Slot(busy, new HashSet<>(), new HashSet<>()));
        }
        slots.get(slot).senders().add(flow.sender());
        slots.get(slot).listeners().addAll(flow.listeners());
      }
    }
  }

  private List<Integer> acknowledgers(Traffic.Flow flow) {
    return attempts.retries().get(flow.sender()) > 0 ? flow.addressees() : List.of();
  }

  private Graph<Transmission, DefaultEdge> conflicts(Map<Integer, Traffic.Flow> bySender) {
    Graph<Transmission, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    Map<Integer, List<Transmission>> copies = new HashMap<>();
    for (Traffic.Flow flow : bySender.values()) {
      for (int copy = 0; copy < flow.payloads(); copy++) {
        Transmission transmission = new Transmission(flow.sender(), copy);
        graph.addVertex(transmission);
        copies.computeIfAbsent(flow.sender(), any -> new ArrayList<>()).add(transmission);
      }
    }
    for (Transmission transmission : graph.vertexSet()) {
      for (int rival : rivals(Objects.requireNonNull(bySender.get(transmission.node())))) {
        for (Transmission other : copies.getOrDefault(rival, List.of())) {
          if (!other.equals(transmission)) {
            graph.addEdge(transmission, other);
          }
        }
      }
    }
    return graph;
  }

  /** Returns the nodes at which, or at whose neighbours, a flow or its acknowledgement is heard. */
  private Set<Integer> rivals(Traffic.Flow flow) {
    Set<Integer> rivals = new TreeSet<>(Set.of(flow.sender()));
    List<Integer> emitters = new ArrayList<>(acknowledgers(flow));
    emitters.add(flow.sender());
    for (int emitter : emitters) {
      for (Coverage.Path path : coverage.paths(emitter)) {
        if (path.disturbs()) {
          rivals.add(path.to());
          Arrays.stream(coverage.topology().predecessors(path.to())).forEach(rivals::add);
        }
      }
    }
    return rivals;
  }
}
