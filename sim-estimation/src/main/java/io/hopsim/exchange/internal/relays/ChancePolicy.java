package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;

/** A node speaks with a fixed probability. */
public final class ChancePolicy implements RelayPolicy {
  private final Mote mote;
  private final Inbox inbox;
  private final double probability;

  public ChancePolicy(Mote mote, Inbox inbox, double probability) {
    this.mote = mote;
    this.inbox = inbox;
    this.probability = probability;
  }

  @Override
  public void decide(Message own) {
    inbox.own.forwardIn =
        inbox.everyLane.where(lane -> mote.random(lane).nextDouble() < probability);
  }
}
