package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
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

  /** The best precision so far, and by candidate the lanes in which it has beaten all before it. */
  private final double[] highest;

  private final LaneSet[] leads;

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
    leads = new LaneSet[near.length];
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
    for (Copy copy = slot; copy != null; copy = copy.next) {
      if (inbox.arrivedLastRound(copy) && isWorthRelaying(copy)) {
        // Copying all lanes is faster, and any that are wrong are replaced or cleared.
        LaneSet written = lanes.isEmpty() ? inbox.everyLane : copy.lanes;
        written.copy(copy.message().precision(), precision);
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
      leads[i] = LaneSet.greater(precisions[i], highest);
      leads[i].copy(precisions[i], highest);
    }
    LaneSet decided = LaneSet.NONE;
    for (int i = count - 1; i >= 0; i--) {
      LaneSet picked = leads[i].without(decided);
      picked.clear(precisions[i]);
      candidates[i].forwardIn = candidates[i].forwardIn.or(picked);
      decided = decided.or(picked);
    }
  }

  @Override
  public boolean isWorthRelaying(Copy copy) {
    if (copy.hops >= maxHops) {
      return false;
    }
    int place = copy.place;
    if (judgedVia[place] != copy.via) {
      judgedVia[place] = copy.via;
      needed[place] = mote.reachesBeyond(copy.origin, copy.via);
    }
    return needed[place];
  }
}
