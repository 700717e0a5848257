package io.hopsim.radio;

import io.hopsim.core.Nanos;
import java.util.function.IntToDoubleFunction;

/**
 * When a TSCH node that is in step sets its clock, and which cells it wakes for to that end. Each
 * frame from its time source sets it.
 */
final class Timekeeper {
  // Shares of the longest safe silence. After the first, a node that has missed its source's cells
  // wakes for its neighbours' beacons. After the second, it takes its time from any frame.
  private static final double WORRIED = 0.5;
  private static final double DESPERATE = 0.9;

  final int source;
  final boolean drifts;

  private final TschProtocol network;
  private final IntToDoubleFunction crystals;
  private final double safeSilence;
  private final double ownDrift;

  /** The nanoseconds for which a frame from the source keeps it in step. */
  private final long sourceLasts;

  private long heardSource;
  private long awaitedSource;
  private long lastSet;
  private long lapse = Nanos.LONGEST;

  /** Takes the draw, from 0 up to 1, that says how fast each node's crystal runs in this trial. */
  Timekeeper(TschProtocol network, int node, IntToDoubleFunction crystals) {
    this.network = network;
    this.crystals = crystals;
    source = network.sources.of(node);
    drifts = network.hasDriftingClocks() && source != TimeSources.NONE;
    safeSilence = network.options.tolerated();
    ownDrift = drifts ? driftOf(node) : 0;
    sourceLasts = drifts ? inStepWith(source) : Nanos.LONGEST;
  }

  private double driftOf(int node) {
    return network.options.drift() * (2 * crystals.applyAsDouble(node) - 1);
  }

  private long inStepWith(int other) {
    return (long) Math.min(Nanos.LONGEST, Timeslot.tolerated(ownDrift - driftOf(other)));
  }

  /** Returns when it will be half a wait from the clock that last set it, and so out of step. */
  long lapse() {
    return lapse;
  }

  /** Takes a decoded frame, and returns whether that has set the clock. */
  boolean hears(int sender, RadioEvent.Type type, long now) {
    boolean sets =
        sender == source
            || (type == RadioEvent.Type.BEACON && isWorried(now))
            || now - heardSource > DESPERATE * safeSilence;
    if (sets) {
      set(sender, now);
    }
    return sets;
  }

  void set(int by, long now) {
    lastSet = now;
    if (by == source) {
      heardSource = now;
    }
    if (drifts) {
      lapse = now + (by == source ? sourceLasts : inStepWith(by));
    }
  }

  /** An upkeep cell has come in some turn. Returns whether the node wakes for it. */
  boolean wakesFor(SlotDuty.Task task, long turn, long now) {
    long turnStart = network.upkeepStart(turn) * Timeslot.LENGTH;
    return switch (task) {
      case HEAR_OTHER_BEACON -> isWorried(now) && lastSet < turnStart;
      case HEAR_SOURCE_BEACON, HEAR_KEEP_ALIVE -> {
        awaitedSource = now;
        yield task == SlotDuty.Task.HEAR_SOURCE_BEACON || heardSource < turnStart;
      }
      default -> true;
    };
  }

  private boolean isWorried(long now) {
    return awaitedSource > heardSource && now - heardSource > WORRIED * safeSilence;
  }
}
