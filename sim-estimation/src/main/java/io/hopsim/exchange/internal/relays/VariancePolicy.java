package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import java.util.Arrays;

/** Algorithm 2: a node's own estimate first, then those that were least noisy an iteration ago. */
public final class VariancePolicy implements RelayPolicy {
  private final Mote mote;
  private final Inbox inbox;
  private final int maxHops;

  /** The slots whose origins are near enough to be relayed at all. */
  private final Inbox.Slot[] near;

  /** For each of those, the last neighbour that brought it, and whether others need that copy. */
  private final int[] judgedVia;

  private final boolean[] needed;

  /** The slots that could be relayed in this round, with their precisions and the lanes that do. */
  private final Inbox.Slot[] candidates;

  private final double[][] precisions;
  private final double[][] chosen;

  public VariancePolicy(Mote mote, Inbox inbox, int maxHops) {
    this.mote = mote;
    this.inbox = inbox;
    this.maxHops = maxHops;
    near =
        Arrays.stream(inbox.slots)
            .filter(slot -> slot.forward && slot.origin != mote.node())
            .toArray(Inbox.Slot[]::new);
    judgedVia = new int[near.length];
    needed = new boolean[near.length];
    candidates = near.clone();
    precisions = new double[near.length][];
    chosen = new double[near.length][mote.lanes()];
    Arrays.fill(judgedVia, mote.node());
  }

  @Override
  public void decide(Message own) {
    int count = 0;
    for (int i = 0; i < near.length; i++) {
      near[i].forward = false;
      if (inbox.arrivedLastRound(near[i]) && isNeeded(i)) {
        candidates[count] = near[i];
        precisions[count] = near[i].message().precision();
        Arrays.fill(chosen[count++], 0);
      }
    }
    int spare = Math.min(count, mote.affordableBroadcasts() - 1);
    for (int lane = 0; lane < mote.lanes(); lane++) {
      for (int pick = 0; pick < spare; pick++) {
        pickBest(count, lane);
      }
    }
    for (int i = 0; i < count; i++) {
      candidates[i].forwardIn(chosen[i]);
    }
  }

  private void pickBest(int count, int lane) {
    int best = -1;
    double highest = 0;
    for (int i = 0; i < count; i++) {
      double precision = precisions[i][lane] * (1 - chosen[i][lane]);
      if (precision > highest) {
        best = i;
        highest = precision;
      }
    }
    if (best >= 0) {
      chosen[best][lane] = 1;
    }
  }

  @Override
  public boolean isWorthRelaying(Inbox.Slot slot) {
    int i = 0;
    while (near[i].origin != slot.origin) {
      i++;
    }
    return isNeeded(i);
  }

  private boolean isNeeded(int i) {
    Inbox.Slot slot = near[i];
    if (slot.message().hops() >= maxHops) {
      return false;
    }
    if (judgedVia[i] != slot.via) {
      judgedVia[i] = slot.via;
      needed[i] = mote.reachesBeyond(slot.origin, slot.via);
    }
    return needed[i];
  }
}
