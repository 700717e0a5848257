package io.hopsim.agent.internal;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.Sample;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Rounds;
import java.util.Arrays;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Adapts, broadcasts, relays and combines. */
public final class DiffusionAgent implements Agent {
  private final Mote mote;

  private final Rounds rounds;
  private final Learner learner;
  private final WireFormat wire;
  private final Inbox inbox;
  private final RelayPolicy policy;
  private final Combiner combiner;
  private final boolean relaysAtOnce;

  /** Starts one node. */
  public DiffusionAgent(Mote mote, Diffusion settings) {
    this.mote = mote;

    rounds = mote.rounds();
    relaysAtOnce = mote.relayMode() == RelayMode.SYNC;
    OptionalInt maxAge =
        settings.relaying() instanceof Diffusion.ByEvent && settings.maxAge().isEmpty()
            ? OptionalInt.of(Integer.MAX_VALUE)
            : settings.maxAge();
    learner = new Learner(mote, settings, relaysAtOnce && mote.lanes() > 1 && maxAge.isEmpty());
    wire = new WireFormat(settings, mote.dimension());
    inbox = new Inbox(mote, maxAge);
    policy = policy(mote, settings, inbox);
    combiner = new Combiner(inbox, mote, settings);
  }

  @Override
  public void sense(Sample sample) {
    learner.adapt(sample);
    diffuse();
  }

  @Override
  public void senseNothing() {
    learner.adapt(null);
    diffuse();
  }

  @Override
  public void receive(Message message, int from) {
    take(message, from, null);
  }

  @Override
  public void receive(Message message, int from, double[] lanes) {
    take(message, from, lanes);
  }

  private void take(Message message, int from, double @Nullable [] lanes) {
    Inbox.Slot slot = inbox.accept(message, from, lanes);
    if (slot != null && slot.forward && relaysAtOnce) {
      relay(slot);
    }
  }

  private boolean send(Message message, Inbox.Slot slot) {
    return slot.forwardIn == null
        ? mote.broadcast(message)
        : mote.broadcast(message, slot.forwardIn);
  }

  @Override
  public void restart() {
    policy.restart();
  }

  @Override
  public void combine() {
    boolean isRound = rounds.isRound(mote.iteration());
    if (isRound) {
      combiner.combine(learner.current, learner.adapted());
    }
    learner.finish(isRound);
  }

  @Override
  public double[][] estimate() {
    return learner.reported();
  }

  private void diffuse() {
    inbox.advanceTo(rounds.round(mote.iteration()));
    if (!rounds.isRound(mote.iteration())) {
      return;
    }
    Message own =
        new Message(mote.node(), mote.iteration(), 1, learner.adapted(), learner.precision());
    policy.decide(own);
    inbox.accept(own, mote.node(), null);
    if (inbox.own.forward && send(wire.pack(own, rounds.round(mote.iteration())), inbox.own)) {
      policy.sent(own);
    }
    if (!relaysAtOnce) {
      for (Inbox.Slot slot : inbox.slots) {
        if (slot.forward && inbox.arrivedLastRound(slot)) {
          relay(slot);
        }
      }
    }
  }

  private void relay(Inbox.Slot slot) {
    Message message = slot.message();
    // Sending an estimate only once also keeps a dead node's last one from circling for ever.
    if (message.iteration() > slot.forwardedIteration
        && policy.isWorthRelaying(slot)
        && send(message.forwarded(), slot)) {
      slot.forwardedIteration = message.iteration();
    }
  }

  private static RelayPolicy policy(Mote mote, Diffusion settings, Inbox inbox) {
    if (settings.relaying() instanceof Diffusion.ByVariance byVariance) {
      return new VariancePolicy(mote, inbox, byVariance.maxHops());
    } else if (settings.relaying() instanceof Diffusion.ByRegret byRegret) {
      return new RegretPolicy(mote, inbox, byRegret, settings.discount());
    } else if (settings.relaying() instanceof Diffusion.ByEvent byEvent) {
      return new EventPolicy(
          mote, inbox, byEvent.threshold().applyAsDouble(mote.node(), mote.stepSize()));
    } else if (settings.relaying() instanceof Diffusion.ByChance byChance) {
      double[] speaks = new double[mote.lanes()];
      return new RelayPolicy() {
        @Override
        public void decide(Message own) {
          Arrays.setAll(
              speaks, lane -> mote.random(lane).nextDouble() < byChance.probability() ? 1 : 0);
          inbox.own.forwardIn(speaks);
        }
      };
    }
    return new RelayPolicy() {};
  }
}
