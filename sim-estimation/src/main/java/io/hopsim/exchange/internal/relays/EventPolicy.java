package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.internal.Lanes;

/** A node speaks when its estimate has moved far enough from the one that it last sent. */
public final class EventPolicy implements RelayPolicy {
  private final Inbox inbox;
  private final double threshold;
  private final double[] speaks;
  private double[][] lastSent;

  public EventPolicy(Mote mote, Inbox inbox, double threshold) {
    this.inbox = inbox;
    speaks = new double[mote.lanes()];
    this.threshold = threshold;
    lastSent = new double[mote.dimension()][mote.lanes()];
  }

  @Override
  public void decide(Message own) {
    for (int lane = 0; lane < speaks.length; lane++) {
      speaks[lane] = Lanes.squaredDistance(own.estimate(), lastSent, lane) < threshold ? 0 : 1;
    }
    inbox.own.forwardIn(speaks);
  }

  @Override
  public void sent(Message own) {
    lastSent = Lanes.choose(speaks, own.estimate(), lastSent);
  }

  /** A neighbour that has settled meanwhile is silent, so its old estimate would stay for good. */
  @Override
  public void restart() {
    inbox.forget();
    lastSent = new double[lastSent.length][speaks.length];
  }
}
