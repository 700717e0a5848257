package io.hopsim.radio;

import io.hopsim.core.Nanos;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.color.SaturationDegreeColoring;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/**
 * A collision-free slot plan. Traffic comes in stages, each coloured on its own and placed after
 * the one before, so a relay's slot follows its source's. Immutable.
 */
public final class TdmaSchedule {
  /** A sleeping radio idles this long before a slot, while its oscillator starts. */
  public static final long WAKE_UP = 1000 * Nanos.MICROSECOND;

  /** Says which neighbours' slots a radio wakes for. */
  @FunctionalInterface
  public interface Audience {
    /** Returns whether a node needs any frame that a neighbour sends in a stage. */
    boolean listens(int listener, int sender, int stage);
  }

  private record Transmission(int node, int copy) {}

  /** For each node, the slots in which it is awake, and whether it sends in them. */
  private final List<NavigableMap<Integer, Boolean>> duties;

  private final long slotLength;
  private final List<Long> stageStarts = new ArrayList<>();
  private final boolean selective;

  /** When each slot begins. Most follow on the one before. */
  private final List<Long> starts = new ArrayList<>();

  private long length;

  /**
   * Colours the traffic.
   *
   * @param stages for each stage, the number of payloads that each node may send in it
   */
  public TdmaSchedule(Coverage coverage, int payloadBytes, List<int[]> stages) {
    this(coverage, payloadBytes, stages, Optional.empty());
  }

  /** As the other constructor, with radios that may sleep through slots that they do not need. */
  public TdmaSchedule(
      Coverage coverage, int payloadBytes, List<int[]> stages, Optional<Audience> audience) {
    selective = audience.isPresent();
    List<Set<Integer>> senders = new ArrayList<>();
    List<Integer> firstSlots = new ArrayList<>();
    Framing framing = new Framing(payloadBytes);
    Topology topology = coverage.topology();
    slotLength = framing.airtime(0) + Ieee802154.TURNAROUND_TIME;
    duties =
        Stream.<NavigableMap<Integer, Boolean>>generate(TreeMap::new)
            .limit(topology.size())
            .toList();
    for (int[] payloads : stages) {
      var colouring = new SaturationDegreeColoring<>(conflicts(coverage, payloads)).getColoring();
      int first = senders.size();
      int stage = firstSlots.size();
      firstSlots.add(first);
      Stream.generate(HashSet<Integer>::new)
          .limit((long) colouring.getColorClasses().size() * framing.frames())
          .forEach(senders::add);
      for (Map.Entry<Transmission, Integer> colour : colouring.getColors().entrySet()) {
        int sender = colour.getKey().node();
        for (int frame = 0; frame < framing.frames(); frame++) {
          int slot = first + colour.getValue() * framing.frames() + frame;
          duties.get(sender).put(slot, true);
          senders.get(slot).add(sender);
          for (int listener : topology.successors(sender)) {
            if (audience.isEmpty() || audience.get().listens(listener, sender, stage)) {
              duties.get(listener).put(slot, false);
            }
          }
        }
      }
    }
    place(senders, framing.interframeSpace() - Ieee802154.TURNAROUND_TIME);
    firstSlots.forEach(slot -> stageStarts.add(slot < starts.size() ? starts.get(slot) : length));
  }

  /** A node that sends in two slots in a row, also across two cycles, needs a pause between. */
  private void place(List<Set<Integer>> senders, long pause) {
    for (int slot = 0; slot < senders.size(); slot++) {
      starts.add(length);
      Set<Integer> following = senders.get((slot + 1) % senders.size());
      length += slotLength + (Collections.disjoint(senders.get(slot), following) ? 0 : pause);
    }
  }

  /** Returns the nanoseconds that all slots take together. */
  public long length() {
    return Math.max(slotLength, length);
  }

  /** Returns the protocol that starts the slots afresh every {@code period} nanoseconds. */
  public MacProtocol repeatedEvery(long period) {
    return repeatedEvery(period, 1);
  }

  /** Returns the protocol that has its slots in the last of every so many periods. */
  public MacProtocol repeatedEvery(long period, int periods) {
    long cycle = Math.multiplyExact(period, periods);
    if (period < length()) {
      throw new IllegalArgumentException("the period is shorter than the slots");
    }
    List<List<TdmaMac.Step>> agendas =
        duties.stream().map(duty -> agenda(duty, cycle - period, cycle)).toList();
    return new MacProtocol() {
      @Override
      public Mac attach(Mac.Port port) {
        return new TdmaMac(port, agendas.get(port.node()), cycle);
      }

      @Override
      public boolean schedulesSleep() {
        return true;
      }

      @Override
      public boolean listensSelectively() {
        return selective;
      }

      @Override
      public OptionalLong stageStart(int stage) {
        return OptionalLong.of(stage < stageStarts.size() ? stageStarts.get(stage) : length());
      }

      @Override
      public boolean isDeterministic() {
        return true;
      }

      @Override
      public boolean canBeBypassed() {
        return true;
      }
    };
  }

  private List<TdmaMac.Step> agenda(NavigableMap<Integer, Boolean> duty, long offset, long period) {
    NavigableMap<Long, RadioState> states = new TreeMap<>(Map.of(0L, RadioState.SLEEP));
    List<Integer> awake = List.copyOf(duty.keySet());
    for (int i = 0; i < awake.size(); i++) {
      long start = offset + starts.get(awake.get(i));
      long end = start + slotLength;
      boolean isLast = i + 1 == awake.size();
      long next = offset + starts.get(awake.get(isLast ? 0 : i + 1)) + (isLast ? period : 0);
      states.put(start, RadioState.LISTEN);
      if (Objects.requireNonNull(duty.get(awake.get(i)))) {
        // The guard lets a listener that has just sent turn around.
        states.put(start + Ieee802154.TURNAROUND_TIME, RadioState.TRANSMIT);
      }
      if (next > end) {
        states.put(end % period, RadioState.SLEEP);
        states.put(Math.max(end, next - WAKE_UP) % period, RadioState.IDLE);
      }
    }
    return states.entrySet().stream().map(e -> new TdmaMac.Step(e.getKey(), e.getValue())).toList();
  }

  /**
   * Two transmissions conflict if one is audible at the other's sender or at one of its listeners.
   */
  private static Graph<Transmission, DefaultEdge> conflicts(Coverage coverage, int[] payloads) {
    Graph<Transmission, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    for (int node = 0; node < payloads.length; node++) {
      for (int copy = 0; copy < payloads[node]; copy++) {
        graph.addVertex(new Transmission(node, copy));
      }
    }
    for (Transmission transmission : graph.vertexSet()) {
      Set<Integer> rivals = new TreeSet<>(Set.of(transmission.node()));
      for (Coverage.Path path : coverage.paths(transmission.node())) {
        if (path.isAudible() || path.linked()) {
          rivals.add(path.to());
          Arrays.stream(coverage.topology().predecessors(path.to())).forEach(rivals::add);
        }
      }
      for (int rival : rivals) {
        for (int copy = 0; copy < payloads[rival]; copy++) {
          Transmission other = new Transmission(rival, copy);
          if (!other.equals(transmission)) {
            graph.addEdge(transmission, other);
          }
        }
      }
    }
    return graph;
  }
}
