package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.internal.Lanes;
import io.hopsim.lanes.internal.LaneSet;
import java.util.Arrays;

/** Algorithm 2: a node's own estimate first, then those that were least noisy an iteration ago. */
public final class VariancePolicy implements RelayPolicy {
  private final Mote mote;
  private final Inbox inbox;
  private final int maxHops;

  /** The slots whose origins are near enough to be relayed at all. */
  private final Slot[] near;

  /** By a slot's place, the last neighbour that brought it, and whether others need that copy. */
  private final int[] judgedVia;

  private final boolean[] needed;

  /** The slots that could be relayed in this round, and their precisions in the lanes that can. */
  private final Slot[] candidates;

  private final double[][] precisions;
  private final double[] highest;

  public VariancePolicy(Mote mote, Inbox inbox, int maxHops) {
    this.mote = mote;
    this.inbox = inbox;
    this.maxHops = maxHops;
    near =
        Arrays.stream(inbox.slots)
            .filter(slot -> !slot.forwardIn.isEmpty() && slot != inbox.own)
            .toArray(Slot[]::new);
    judgedVia = new int[inbox.slots.length];
    needed = new boolean[inbox.slots.length];
    candidates = near.clone();
    precisions = new double[near.length][mote.lanes()];
    highest = new double[mote.lanes()];
    Arrays.fill(judgedVia, mote.node());
  }

  @Override
  public void decide(Message own) {
    int count = 0;
    for (Slot slot : near) {
      slot.forwardIn = LaneSet.NONE;
      if (offer(slot, precisions[count])) {
        candidates[count++] = slot;
      }
    }
    int spare = Math.min(count, mote.affordableBroadcasts() - 1);
    for (int pick = 0; pick < spare; pick++) {
      pickBest(count);
    }
  }

  /**
   * Writes the precision that a slot had a round ago, or 0 where it is not worth sending, and
   * returns whether it is in any lane.
   */
  private boolean offer(Slot slot, double[] precision) {
    LaneSet lanes = LaneSet.NONE;
    for (Copy copy : slot.copies) {
      if (inbox.arrivedLastRound(copy) && isWorthRelaying(copy)) {
        // Copying all lanes is faster, and any that are wrong are replaced or cleared.
        LaneSet written = lanes.isEmpty() ? inbox.everyLane : copy.lanes;
        written.copy(copy.message.precision(), precision);
        lanes = lanes.or(copy.lanes);
      }
    }
    if (lanes.isEmpty()) {
      return false;
    }
    lanes.clearOthers(precision);
    return true;
  }

  /** Marks the most precise candidate of each lane, or the first of equals, and takes it out. */
  private void pickBest(int count) {
    Arrays.fill(highest, 0);
    for (int i = 0; i < count; i++) {
      Lanes.raise(highest, precisions[i]);
    }
    LaneSet open = inbox.everyLane;
    for (int i = 0; i < count && !open.isEmpty(); i++) {
      double[] precision = precisions[i];
      LaneSet picked = open.where(lane -> precision[lane] == highest[lane] && highest[lane] > 0);
      picked.forEach(lane -> precision[lane] = 0);
      candidates[i].forwardIn = candidates[i].forwardIn.or(picked);
      open = open.without(picked);
    }
  }

  @Override
  public boolean isWorthRelaying(Copy copy) {
    if (copy.hops >= maxHops) {
      return false;
    }
    int place = copy.slot.place;
    if (judgedVia[place] != copy.via) {
      judgedVia[place] = copy.via;
      needed[place] = mote.reachesBeyond(copy.slot.origin, copy.via);
    }
    return needed[place];
  }
}
