package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.lanes.internal.LaneSet;
import java.util.ArrayList;
import java.util.List;

/**
 * A reconstruction of CTA-game, for which the paper gives no equations. Diffusing is worth more the
 * more a node disagrees with its neighbours and the fewer of them speak. It costs its energy.
 */
public final class RegretPolicy implements RelayPolicy {
  /** The largest worth, local plus global, so that a regret over it is a probability. */
  private static final double INERTIA = 2;

  private final Mote mote;
  private final Inbox inbox;
  private final double price;
  private final double exploration;
  private final double discount;
  private final double[] regretForSilence;
  private final double[] regretForSpeaking;

  public RegretPolicy(Mote mote, Inbox inbox, double price, double exploration, double discount) {
    this.mote = mote;
    this.inbox = inbox;
    this.price = price;
    this.exploration = exploration;
    this.discount = discount;
    regretForSilence = new double[mote.lanes()];
    regretForSpeaking = new double[mote.lanes()];
  }

  @Override
  public void decide(Message own) {
    List<Copy> heard = new ArrayList<>();
    for (Slot slot : inbox.slots) {
      for (Copy copy = slot; copy != null; copy = copy.next) {
        if (inbox.arrivedLastRound(copy)) {
          heard.add(copy);
        }
      }
    }
    LaneSet spoke = inbox.own.forwardIn;
    inbox.own.forwardIn =
        inbox.everyLane.where(lane -> speaks(lane, spoke.contains(lane), worth(own, heard, lane)));
  }

  private boolean speaks(int lane, boolean spoke, double worth) {
    double gain = worth - price * mote.broadcastCost();
    regretForSilence[lane] += discount * ((spoke ? 0 : gain) - regretForSilence[lane]);
    regretForSpeaking[lane] += discount * ((spoke ? -gain : 0) - regretForSpeaking[lane]);
    double regret = Math.max(0, spoke ? regretForSpeaking[lane] : regretForSilence[lane]);
    double change = (1 - exploration) * Math.min(1, regret / INERTIA) + exploration / 2;
    return spoke != (mote.random(lane).nextDouble() < change);
  }

  private static double worth(Message own, List<Copy> heard, int lane) {
    int speakers = 0;
    double disagreement = 0;
    for (Copy copy : heard) {
      if (copy.lanes.contains(lane)) {
        speakers++;
        for (int m = 0; m < own.estimate().length; m++) {
          double difference = own.estimate()[m][lane] - copy.message().estimate()[m][lane];
          disagreement += difference * difference;
        }
      }
    }
    double local = 1 - Math.exp(-disagreement / Math.max(1, speakers));
    return local + Math.exp(-speakers);
  }
}
