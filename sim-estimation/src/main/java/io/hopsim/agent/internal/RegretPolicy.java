package io.hopsim.agent.internal;

import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;

/**
 * A reconstruction of CTA-game, for which the paper gives no equations. Diffusing is worth more the
 * more a node disagrees with its neighbours and the fewer of them speak. It costs its energy.
 */
final class RegretPolicy implements RelayPolicy {
  /** The largest worth, local plus global, so that a regret over it is a probability. */
  private static final double INERTIA = 2;

  private final Mote mote;
  private final Inbox inbox;
  private final Diffusion.ByRegret game;
  private final double discount;
  private double regretForSilence;
  private double regretForSpeaking;

  RegretPolicy(Mote mote, Inbox inbox, Diffusion.ByRegret game, double discount) {
    this.mote = mote;
    this.inbox = inbox;
    this.game = game;
    this.discount = discount;
  }

  @Override
  public void decide(Message own) {
    boolean spoke = inbox.own.forward;
    double gain = worth(own) - game.price() * mote.broadcastCost();
    regretForSilence += discount * ((spoke ? 0 : gain) - regretForSilence);
    regretForSpeaking += discount * ((spoke ? -gain : 0) - regretForSpeaking);
    double regret = Math.max(0, spoke ? regretForSpeaking : regretForSilence);
    double change =
        (1 - game.exploration()) * Math.min(1, regret / INERTIA) + game.exploration() / 2;
    inbox.own.forward = spoke != (mote.random().nextDouble() < change);
  }

  private double worth(Message own) {
    int speakers = 0;
    double disagreement = 0;
    for (Inbox.Slot slot : inbox.slots) {
      if (inbox.arrivedLastRound(slot)) {
        speakers++;
        for (int m = 0; m < mote.dimension(); m++) {
          double difference = own.estimate()[m][0] - slot.message().estimate()[m][0];
          disagreement += difference * difference;
        }
      }
    }
    double local = 1 - Math.exp(-disagreement / Math.max(1, speakers));
    return local + Math.exp(-speakers);
  }
}
