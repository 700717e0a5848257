package io.hopsim.agent.internal;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;

/** A node speaks when its estimate has moved far enough from the one that it last sent. */
final class EventPolicy implements RelayPolicy {
  private final Inbox inbox;
  private final double threshold;
  private double[][] lastSent;

  EventPolicy(Mote mote, Inbox inbox, double threshold) {
    this.inbox = inbox;
    this.threshold = threshold;
    lastSent = new double[mote.dimension()][mote.lanes()];
  }

  @Override
  public void decide(Message own) {
    inbox.own.forward = !(Lanes.squaredDistance(own.estimate(), lastSent, 0) < threshold);
  }

  @Override
  public void sent(Message own) {
    lastSent = own.estimate();
  }
}
