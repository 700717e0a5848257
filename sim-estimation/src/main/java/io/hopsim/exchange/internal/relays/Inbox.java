package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.internal.Lanes;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Source;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The freshest estimate from each origin in a node's table. Others are ignored. */
public final class Inbox {
  /** What a node holds about one origin. */
  public static final class Slot {
    final int origin;
    int place;
    final double weight;
    boolean forward;

    /** The lanes in which to forward, and those in which the message has arrived; null for all. */
    double @Nullable [] forwardIn;

    double @Nullable [] present;
    private double @Nullable [] presence;

    int forwardedIteration;
    int via;
    private @Nullable Message message;
    private int arrivedIn = Integer.MIN_VALUE;

    // Copies of the message's fields: in a large network, following it would miss the cache.
    private int iteration = Integer.MIN_VALUE;
    private int hops;

    Slot(Source source) {
      origin = source.origin();
      weight = source.weight();
      forward = source.sent();
    }

    /** Marks the slot to be sent in the lanes that are 1. */
    void forwardIn(double[] lanes) {
      forward = Lanes.any(lanes);
      forwardIn = lanes;
    }

    public Message message() {
      return Objects.requireNonNull(message);
    }
  }

  /** In order of origin, so that sums do not depend on the order of arrival. */
  final Slot[] slots;

  final Slot own;
  private final RelayMode mode;
  private final OptionalInt maxAge;

  /** Open addressing, at most half full: every received frame is looked up here. */
  private final @Nullable Slot[] byOrigin;

  private int now;

  Inbox(Mote mote, OptionalInt maxAge) {
    mode = mote.relayMode();
    this.maxAge = maxAge;
    slots = mote.table().stream().map(Slot::new).toArray(Slot[]::new);
    byOrigin = new Slot[4 * Integer.highestOneBit(slots.length)];
    for (int place = 0; place < slots.length; place++) {
      Slot slot = slots[place];
      slot.place = place;
      byOrigin[position(slot.origin)] = slot;
    }
    own = Objects.requireNonNull(byOrigin[position(mote.node())]);
  }

  /** Sets the round that arrivals count towards. */
  void advanceTo(int round) {
    now = round;
  }

  /** Marks the origins that are to be sent, and no others. */
  public void forward(IntPredicate isSent) {
    for (Slot slot : slots) {
      slot.forward = isSent.test(slot.origin);
    }
  }

  /** Marks whether one origin of the table is to be sent. */
  public void forward(int origin, boolean isSent) {
    Objects.requireNonNull(byOrigin[position(origin)]).forward = isSent;
  }

  /** Drops every estimate that it holds. */
  void forget() {
    for (Slot slot : slots) {
      slot.message = null;
    }
  }

  /** Keeps a message and returns its slot, unless it is unknown, stale or a needless copy. */
  @Nullable Slot accept(Message message, int from, double @Nullable [] lanes) {
    Slot slot = byOrigin[position(message.origin())];
    if (slot == null) {
      return null;
    }

    boolean isNeedlessCopy =
        message.iteration() == slot.iteration
            && slot.arrivedIn == now
            && message.hops() >= slot.hops;
    if (message.iteration() < slot.iteration || isNeedlessCopy) {
      if (isNeedlessCopy && slot.present != null && lanes != null) {
        Lanes.or(slot.present, lanes);
      }
      return null;
    }
    if (lanes == null) {
      slot.present = null;
      slot.message = message;
    } else {
      keep(slot, message, lanes);
    }
    slot.iteration = message.iteration();
    slot.hops = message.hops();
    slot.via = from;
    slot.arrivedIn = now;
    return slot;
  }

  /** Where estimates stay in use, the lanes that a message misses keep the one before. */
  private void keep(Slot slot, Message message, double[] lanes) {
    Message old = maxAge.isPresent() ? slot.message : null;
    if (old == null) {
      slot.presence = slot.presence == null ? new double[lanes.length] : slot.presence;
      System.arraycopy(lanes, 0, slot.presence, 0, lanes.length);
      slot.present = slot.presence;
      slot.message = message;
      return;
    }
    if (slot.present != null) {
      Lanes.or(slot.present, lanes);
    }
    slot.message =
        new Message(
            message.origin(),
            message.iteration(),
            message.hops(),
            Lanes.choose(lanes, message.estimate(), old.estimate()),
            Lanes.choose(lanes, message.precision(), old.precision()));
  }

  /** Returns whether another node's estimate came in during the previous round. */
  boolean arrivedLastRound(Slot slot) {
    return slot.arrivedIn == now - 1 && slot.origin != own.origin;
  }

  /** Returns whether the slot takes part in this round's combination. */
  boolean isUsable(Slot slot) {
    if (slot.message == null || slot.weight == 0) {
      return false;
    }
    int waited = now - slot.arrivedIn;
    return maxAge.isEmpty() ? waited == 0 : waited + mode.delay(slot.hops) <= maxAge.getAsInt();
  }

  private int position(int origin) {
    int mask = byOrigin.length - 1;
    int position = (origin * 0x9e3779b9) >>> Integer.numberOfLeadingZeros(mask);
    for (Slot slot = byOrigin[position];
        slot != null && slot.origin != origin;
        slot = byOrigin[position]) {
      position = (position + 1) & mask;
    }
    return position;
  }
}
