package io.hopsim.agent.internal;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import java.util.Arrays;

/** Algorithm 2: a node's own estimate first, then those that were least noisy an iteration ago. */
final class VariancePolicy implements RelayPolicy {
  private final Mote mote;
  private final Inbox inbox;
  private final int maxHops;

  /** The slots whose origins are near enough to be relayed at all. */
  private final Inbox.Slot[] near;

  /**
   * For each of those, the last neighbour that brought it, and whether any other needs that copy.
   */
  private final int[] judgedVia;

  private final boolean[] needed;
  private final double[] precisions;

  VariancePolicy(Mote mote, Inbox inbox, int maxHops) {
    this.mote = mote;
    this.inbox = inbox;
    this.maxHops = maxHops;
    near =
        Arrays.stream(inbox.slots)
            .filter(slot -> slot.forward && slot.origin != mote.node())
            .toArray(Inbox.Slot[]::new);
    judgedVia = new int[near.length];
    needed = new boolean[near.length];
    precisions = new double[near.length];
    Arrays.fill(judgedVia, mote.node());
  }

  @Override
  public void decide(Message own) {
    for (int i = 0; i < near.length; i++) {
      near[i].forward = false;
      precisions[i] =
          inbox.arrivedLastRound(near[i]) && isNeeded(i) ? near[i].message().precision()[0] : 0;
    }
    for (int spare = mote.affordableBroadcasts() - 1; spare > 0 && near.length > 0; spare--) {
      int best = 0;
      for (int i = 1; i < near.length; i++) {
        best = precisions[i] > precisions[best] ? i : best;
      }
      if (!(precisions[best] > 0)) {
        return;
      }
      near[best].forward = true;
      precisions[best] = 0;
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
