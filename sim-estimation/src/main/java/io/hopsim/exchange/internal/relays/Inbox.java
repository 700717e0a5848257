package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Source;
import io.hopsim.lanes.internal.LaneSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The freshest estimate from each origin in a node's table. Others are ignored. */
public final class Inbox {
  /** In order of origin, so that sums do not depend on the order of arrival. */
  final Slot[] slots;

  final Slot own;
  final LaneSet everyLane;

  private final RelayMode mode;
  private final OptionalInt maxAge;
  private final Predicate<Copy> isUsable = this::isUsable;

  /** Open addressing, at most half full: every received frame is looked up here. */
  private final @Nullable Slot[] byOrigin;

  private int now;

  Inbox(Mote mote, OptionalInt maxAge) {
    mode = mote.relayMode();
    this.maxAge = maxAge;
    everyLane = LaneSet.first(mote.lanes());
    List<Source> table = mote.table();
    slots = new Slot[table.size()];
    byOrigin = new Slot[4 * Integer.highestOneBit(slots.length)];
    for (int place = 0; place < slots.length; place++) {
      slots[place] = new Slot(table.get(place), place, everyLane);
      byOrigin[position(slots[place].origin)] = slots[place];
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
      slot.forwardIn = isSent.test(slot.origin) ? everyLane : LaneSet.NONE;
    }
  }

  /** Marks whether one origin of the table is to be sent. */
  public void forward(int origin, boolean isSent) {
    Objects.requireNonNull(byOrigin[position(origin)]).forwardIn =
        isSent ? everyLane : LaneSet.NONE;
  }

  /** Drops every estimate that it holds. */
  void forget() {
    for (Slot slot : slots) {
      slot.forgetBefore(Integer.MAX_VALUE);
    }
  }

  /** Keeps a message and returns its copy, unless it is unknown, stale or needless in all lanes. */
  @Nullable Copy accept(Message message, int from, LaneSet lanes) {
    Slot slot = byOrigin[position(message.origin())];
    if (slot == null) {
      return null;
    }
    if (mode == RelayMode.SYNC && maxAge.isEmpty()) {
      // Nothing older can come or be used, so the lanes that this one misses need no copies.
      slot.forgetBefore(message.iteration());
    }
    return slot.accept(message, from, lanes, now);
  }

  /** Returns whether a copy of another node's estimate came in during the previous round. */
  boolean arrivedLastRound(Copy copy) {
    return copy.arrivedIn == now - 1 && copy.slot != own && !copy.lanes.isEmpty();
  }

  /**
   * Prepares a slot for this round's combination, and returns whether it takes part in any lane.
   */
  boolean gather(Slot slot, double[][] ownEstimate) {
    return slot.weight != 0 && slot.gather(isUsable, ownEstimate, now);
  }

  private boolean isUsable(Copy copy) {
    int waited = now - copy.arrivedIn;
    return maxAge.isEmpty() ? waited == 0 : waited + mode.delay(copy.hops) <= maxAge.getAsInt();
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
