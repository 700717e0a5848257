package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.internal.Lanes;
import io.hopsim.lanes.internal.LaneSet;
import java.util.Arrays;

/** A node speaks when its estimate has moved far enough from the one that it last sent. */
public final class EventPolicy implements RelayPolicy {
  private final Inbox inbox;
  private final double threshold;
  private final double[][] lastSent;

  public EventPolicy(Mote mote, Inbox inbox, double threshold) {
    this.inbox = inbox;
    this.threshold = threshold;
    lastSent = new double[mote.dimension()][mote.lanes()];
  }

  @Override
  public void decide(Message own) {
    LaneSet settled =
        inbox.everyLane.where(
            lane -> Lanes.squaredDistance(own.estimate(), lastSent, lane) < threshold);
    inbox.own.forwardIn = inbox.everyLane.without(settled);
  }

  @Override
  public void sent(Message own) {
    Lanes.copyInto(lastSent, own.estimate(), inbox.own.forwardIn);
  }

  /** A neighbour that has settled meanwhile is silent, so its old estimate would stay for good. */
  @Override
  public void restart() {
    inbox.forget();
    for (double[] component : lastSent) {
      Arrays.fill(component, 0);
    }
  }
}
