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
  private final List<TdmaColouring> plans;
  private final TdmaControl control;
  private final boolean selective;
  private final long guard;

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
        Repertoire.of(Traffic.ofBroadcasts(coverage.topology(), stages, audience)));
  }

  /** Colours the traffic, with a slot for each retry and repeat that the radios allow. */
  public TdmaSchedule(RadioModel radio, Repertoire repertoire) {
    this(radio.coverage(), new Framing(radio.payloadBytes()), radio.attempts(), repertoire);
  }

  private TdmaSchedule(
      Coverage coverage, Framing framing, Attempts attempts, Repertoire repertoire) {
    this.framing = framing;
    nodes = coverage.topology().size();
    plans =
        repertoire.plans().stream()
            .map(traffic -> new TdmaColouring(coverage, framing, attempts, traffic))
            .toList();
    selective = repertoire.plans().get(0).selective();
    guard = SHORTEST_GUARD;
    control =
        new TdmaControl(
            repertoire.control().map(frames -> controlSlots(coverage, frames)).orElse(List.of()),
            guard);
  }

  private TdmaSchedule(TdmaSchedule other, long guard) {
    nodes = other.nodes;
    framing = other.framing;
    plans = other.plans;
    selective = other.selective;
    this.guard = guard;
    control = new TdmaControl(other.control.slots(), guard);
  }

  private static List<TdmaColouring.Slot> controlSlots(
      Coverage coverage, Repertoire.Control frames) {
    Attempts copies = Attempts.uniform(coverage.topology().size(), 0, frames.copies() - 1);
    return new TdmaColouring(
            coverage,
            new Framing(frames.payloadBytes()),
            copies,
            frames.traffic(coverage.topology()))
        .slots;
  }

  /** Returns when each of a plan's slots begins, and then when the last is over. */
  private List<Long> starts(TdmaColouring plan) {
    List<TdmaColouring.Slot> slots = plan.slots;
    List<Long> starts = new ArrayList<>(List.of(control.length()));
    for (int slot = 0; slot < slots.size(); slot++) {
      // A node that sends in two slots in a row, also across two cycles, needs a pause between.
      Set<Integer> following = slots.get((slot + 1) % slots.size()).senders();
      boolean sendsOn = !Collections.disjoint(slots.get(slot).senders(), following);
      long pause = sendsOn ? framing.interframeSpace() - Ieee802154.TURNAROUND_TIME : 0;
      starts.add(starts.get(slot) + guard + slots.get(slot).busy() + pause);
    }
    return starts;
  }

  /** Returns the same slots with a guard of some nanoseconds, at least {@link #SHORTEST_GUARD}. */
  public TdmaSchedule withGuard(long nanos) {
    return new TdmaSchedule(this, nanos);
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
    TdmaSchedule tight = withGuard(SHORTEST_GUARD);
    long shortest = 0;
    for (TdmaColouring plan : plans) {
      double shareOfGuards =
          2 * drift * periods * Math.max(1, control.guards() + plan.slots.size());
      double period = tight.length(plan) / (1 - shareOfGuards);
      if (!(period > 0 && period < Nanos.LONGEST)) {
        return OptionalLong.empty();
      }
      shortest = Math.max(shortest, (long) Math.ceil(period));
    }
    return OptionalLong.of(shortest);
  }

  /** Returns the nanoseconds that all slots take together, under the plan that has most. */
  public long length() {
    return plans.stream().mapToLong(this::length).max().orElseThrow();
  }

  private long length(TdmaColouring plan) {
    return Math.max(guard + framing.airtime(0), starts(plan).get(plan.slots.size()));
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
    List<TdmaProtocol.Plan> timed = new ArrayList<>();
    for (TdmaColouring plan : plans) {
      List<Long> starts = starts(plan);
      List<Long> stageStarts = new ArrayList<>();
      plan.firstSlots.forEach(slot -> stageStarts.add(starts.get(slot)));
      stageStarts.add(length(plan));
      timed.add(
          new TdmaProtocol.Plan(
              duties(plan, starts).stream().map(own -> agenda(own, cycle - period, cycle)).toList(),
              stageStarts));
    }
    return new TdmaProtocol(timed, control, cycle, cycle - period, selective);
  }

  /** Returns each node's duties in order of time. A sender needs no guard but its turnaround. */
  private List<List<Duty>> duties(TdmaColouring plan, List<Long> starts) {
    List<List<Duty>> duties = Stream.<List<Duty>>generate(ArrayList::new).limit(nodes).toList();
    for (int place = 0; place < plan.slots.size(); place++) {
      TdmaColouring.Slot slot = plan.slots.get(place);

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
