package io.hopsim.radio;

import io.hopsim.core.Nanos;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A collision-free slot plan. Traffic comes in stages, each coloured on its own and placed after
 * the one before, so a relay's slot follows its source's. A slot opens with a guard, in which its
 * listeners are already on. Immutable.
 */
public final class TdmaSchedule {
  /** A sleeping radio idles this long before a slot, while its oscillator starts. */
  public static final long WAKE_UP = 1000 * Nanos.MICROSECOND;

  /** The guard for perfect clocks. It lets a listener that has just sent turn around. */
  public static final long SHORTEST_GUARD = Ieee802154.TURNAROUND_TIME;

  /** Says which neighbours' slots a radio wakes for. */
  @FunctionalInterface
  public interface Audience {
    /** Returns whether a node needs any frame that a neighbour sends in a stage. */
    boolean listens(int listener, int sender, int stage);
  }

  /** A time for which a node is awake, in nanoseconds from the first slot. */
  private record Duty(long start, long end, boolean sends) {}

  private final int nodes;
  private final Framing framing;
  private final TdmaColouring colouring;
  private final boolean selective;
  private final long guard;

  /** When each slot begins, and then when the last is over. Most follow on the one before. */
  private final List<Long> starts = new ArrayList<>(List.of(0L));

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
    this(
        coverage,
        new Framing(payloadBytes),
        Attempts.uniform(coverage.topology().size(), 0, 0),
        Traffic.ofBroadcasts(coverage.topology(), stages, audience));
  }

  /** Colours the traffic, with a slot for each retry and repeat that the radios allow. */
  public TdmaSchedule(RadioModel radio, Traffic traffic) {
    this(radio.coverage(), new Framing(radio.payloadBytes()), radio.attempts(), traffic);
  }

  private TdmaSchedule(Coverage coverage, Framing framing, Attempts attempts, Traffic traffic) {
    this(
        coverage.topology().size(),
        framing,
        new TdmaColouring(coverage, framing, attempts, traffic),
        traffic.selective(),
        SHORTEST_GUARD);
  }

  private TdmaSchedule(
      int nodes, Framing framing, TdmaColouring colouring, boolean selective, long guard) {
    this.nodes = nodes;
    this.framing = framing;
    this.colouring = colouring;
    this.selective = selective;
    this.guard = guard;
    List<TdmaColouring.Slot> slots = colouring.slots;
    for (int slot = 0; slot < slots.size(); slot++) {
      // A node that sends in two slots in a row, also across two cycles, needs a pause between.
      Set<Integer> following = slots.get((slot + 1) % slots.size()).senders();
      boolean sendsOn = !Collections.disjoint(slots.get(slot).senders(), following);
      long pause = sendsOn ? framing.interframeSpace() - Ieee802154.TURNAROUND_TIME : 0;
      starts.add(starts.get(slot) + guard + slots.get(slot).busy() + pause);
    }
  }

  /** Returns the same slots with a guard of some nanoseconds, at least {@link #SHORTEST_GUARD}. */
  public TdmaSchedule withGuard(long nanos) {
    return new TdmaSchedule(nodes, framing, colouring, selective, nanos);
  }

  /**
   * Returns the guard that covers two clocks which were set by the last round's frames, and have
   * each been off by a share {@code drift} since.
   */
  public static long guardFor(double drift, double roundNanos) {
    return SHORTEST_GUARD + (long) Math.min(Nanos.LONGEST, 2 * drift * roundNanos);
  }

  /**
   * Returns the shortest period that holds the slots with the guard that it calls for, unless the
   * guards grow faster than the period does.
   */
  public OptionalLong shortestPeriod(double drift, int periods) {
    double shareOfGuards = 2 * drift * periods * Math.max(1, colouring.slots.size());
    double period = withGuard(SHORTEST_GUARD).length() / (1 - shareOfGuards);
    return period > 0 && period < Nanos.LONGEST
        ? OptionalLong.of((long) Math.ceil(period))
        : OptionalLong.empty();
  }

  /** Returns the nanoseconds that all slots take together. */
  public long length() {
    return Math.max(guard + framing.airtime(0), starts.get(colouring.slots.size()));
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
    List<Long> stageStarts = new ArrayList<>();
    colouring.firstSlots.forEach(slot -> stageStarts.add(starts.get(slot)));
    stageStarts.add(length());
    List<List<TdmaMac.Step>> agendas =
        duties().stream().map(own -> agenda(own, cycle - period, cycle)).toList();
    return new TdmaProtocol(agendas, cycle, stageStarts, selective);
  }

  /** Returns each node's duties in order of time. A sender needs no guard but its turnaround. */
  private List<List<Duty>> duties() {
    List<List<Duty>> duties = Stream.<List<Duty>>generate(ArrayList::new).limit(nodes).toList();
    for (int place = 0; place < colouring.slots.size(); place++) {
      TdmaColouring.Slot slot = colouring.slots.get(place);
      long start = starts.get(place);
      long end = start + guard + slot.busy();
      for (int sender : slot.senders()) {
        duties.get(sender).add(new Duty(start + guard - Ieee802154.TURNAROUND_TIME, end, true));
      }
      for (int listener : slot.listeners()) {
        duties.get(listener).add(new Duty(start, end, false));
      }
    }
    return duties;
  }

  private static List<TdmaMac.Step> agenda(List<Duty> duties, long offset, long cycle) {
    NavigableMap<Long, RadioState> states = new TreeMap<>(Map.of(0L, RadioState.SLEEP));
    for (int i = 0; i < duties.size(); i++) {
      long start = offset + duties.get(i).start();
      long end = offset + duties.get(i).end();
      long next =
          offset
              + (i + 1 < duties.size() ? duties.get(i + 1).start() : duties.get(0).start() + cycle);
      states.put(start, RadioState.LISTEN);
      if (duties.get(i).sends()) {
        states.put(start + Ieee802154.TURNAROUND_TIME, RadioState.TRANSMIT);
      }
      if (next > end) {
        states.put(end % cycle, RadioState.SLEEP);
        states.put(Math.max(end, next - WAKE_UP) % cycle, RadioState.IDLE);
      }
    }
    return states.entrySet().stream().map(e -> new TdmaMac.Step(e.getKey(), e.getValue())).toList();
  }
}
