package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import java.util.Arrays;

/** A node speaks with a fixed probability. */
public final class ChancePolicy implements RelayPolicy {
  private final Mote mote;
  private final Inbox inbox;
  private final double probability;
  private final double[] speaks;

  public ChancePolicy(Mote mote, Inbox inbox, double probability) {
    this.mote = mote;
    this.inbox = inbox;
    this.probability = probability;
    speaks = new double[mote.lanes()];
  }

  @Override
  public void decide(Message own) {
    Arrays.setAll(speaks, lane -> mote.random(lane).nextDouble() < probability ? 1 : 0);
    inbox.own.forwardIn(speaks);
  }
}
