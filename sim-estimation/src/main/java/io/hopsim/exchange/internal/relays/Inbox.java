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

  /** Whether an estimate is neither used nor sent on after its own round. */
  private final boolean usesOnlyFresh;

  private final Predicate<Copy> isUsable = this::isUsable;

  /** Open addressing, at most half full: every received frame is looked up here. */
  private final @Nullable Slot[] byOrigin;

  private int now;

  Inbox(Mote mote, OptionalInt maxAge) {
    mode = mote.relayMode();
    this.maxAge = maxAge;
    usesOnlyFresh = mode == RelayMode.SYNC && maxAge.isEmpty();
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
    return slot == null ? null : slot.accept(message, from, lanes, now, usesOnlyFresh);
  }

  /** Returns whether a copy of another node's estimate came in during the previous round. */
  boolean arrivedLastRound(Copy copy) {
    return copy.arrivedIn == now - 1 && copy.origin != own.origin && !copy.lanes.isEmpty();
  }

  /** Returns what a slot brings to this round's combination, unless it takes no part. */
  @Nullable Copy gather(Slot slot, double[][] ownEstimate) {
    return slot.weight == 0 ? null : slot.gather(isUsable, ownEstimate, now);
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
