package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import java.util.Arrays;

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
  private final double[] speaks;

  public RegretPolicy(Mote mote, Inbox inbox, double price, double exploration, double discount) {
    this.mote = mote;
    this.inbox = inbox;
    this.price = price;
    this.exploration = exploration;
    this.discount = discount;
    regretForSilence = new double[mote.lanes()];
    regretForSpeaking = new double[mote.lanes()];
    speaks = new double[mote.lanes()];
    Arrays.fill(speaks, inbox.own.forward ? 1 : 0);
  }

  @Override
  public void decide(Message own) {
    for (int lane = 0; lane < speaks.length; lane++) {
      decide(own, lane);
    }
    inbox.own.forwardIn(speaks);
  }

  private void decide(Message own, int lane) {
    boolean spoke = speaks[lane] == 1;
    double gain = worth(own, lane) - price * mote.broadcastCost();
    regretForSilence[lane] += discount * ((spoke ? 0 : gain) - regretForSilence[lane]);
    regretForSpeaking[lane] += discount * ((spoke ? -gain : 0) - regretForSpeaking[lane]);
    double regret = Math.max(0, spoke ? regretForSpeaking[lane] : regretForSilence[lane]);
    double change = (1 - exploration) * Math.min(1, regret / INERTIA) + exploration / 2;
    speaks[lane] = spoke != (mote.random(lane).nextDouble() < change) ? 1 : 0;
  }

  private double worth(Message own, int lane) {
    int speakers = 0;
    double disagreement = 0;
    for (Inbox.Slot slot : inbox.slots) {
      if (inbox.arrivedLastRound(slot) && (slot.present == null || slot.present[lane] == 1)) {
        speakers++;
        for (int m = 0; m < mote.dimension(); m++) {
          double difference = own.estimate()[m][lane] - slot.message().estimate()[m][lane];
          disagreement += difference * difference;
        }
      }
    }
    double local = 1 - Math.exp(-disagreement / Math.max(1, speakers));
    return local + Math.exp(-speakers);
  }
}
