package io.hopsim.agent;

import io.hopsim.firmware.RelayMode;
import org.jspecify.annotations.Nullable;

/** Adapts, broadcasts, relays and combines. */
final class DiffusionAgent implements Agent {
  private static final double[] NO_PRECISION = {};

  private final Mote mote;
  private final Diffusion settings;
  private final Inbox inbox;
  private final RelayPolicy policy;
  private final Lms lms;
  private final Combiner combiner;
  private final @Nullable VarianceEstimator variance;
  private final boolean relaysAtOnce;

  /**
   * In a sync batch nobody reads an estimate after its iteration, so its arrays can be used again.
   * New ones would keep the garbage collector busy for half the run of a large network.
   */
  private final boolean recycles;

  private final double[][] combined;
  private double[][] adapted;
  private double[][] reported;

  DiffusionAgent(Mote mote, Diffusion settings, Inbox inbox, RelayPolicy policy) {
    this.mote = mote;
    this.settings = settings;
    this.inbox = inbox;
    this.policy = policy;
    lms = new Lms(mote);
    combiner = new Combiner(inbox);
    variance =
        settings.estimatesVariance()
            ? new VarianceEstimator(mote, settings.alpha(), settings.discount())
            : null;
    relaysAtOnce = mote.relayMode() == RelayMode.SYNC;
    combined = new double[mote.dimension()][mote.lanes()];
    recycles =
        relaysAtOnce && mote.lanes() > 1 && !settings.combineFirst() && settings.maxAge().isEmpty();
    adapted = Lanes.copy(combined);
    reported = Lanes.copy(combined);
  }

  @Override
  public void sense(Sample sample) {
    adapted = lms.step(recycles ? Lanes.copyInto(adapted, combined) : Lanes.copy(combined), sample);
    if (variance != null) {
      variance.update(combined, adapted, sample);
    }
    diffuse();
  }

  @Override
  public void senseNothing() {
    adapted = Lanes.copy(combined);
    diffuse();
  }

  @Override
  public void receive(Message message, int from) {
    Inbox.Slot slot = inbox.accept(message, from);
    if (slot != null && slot.forward && relaysAtOnce) {
      relay(slot);
    }
  }

  @Override
  public void combine() {
    if (settings.adaptiveWeights()) {
      combiner.byPrecision(combined, adapted);
    } else {
      combiner.byTable(combined, adapted);
    }
    // From a common start, CTA's estimates are exactly ATC's intermediate ones.
    reported = settings.combineFirst() ? adapted : combined;
  }

  @Override
  public double[][] estimate() {
    return reported;
  }

  private void diffuse() {
    Message own =
        new Message(
            mote.node(),
            mote.iteration(),
            1,
            adapted,
            variance == null ? NO_PRECISION : variance.precision());
    policy.decide(own);
    inbox.accept(own, mote.node());
    if (inbox.own.forward) {
      mote.broadcast(own);
    }
    if (!relaysAtOnce) {
      for (Inbox.Slot slot : inbox.slots) {
        if (slot.forward && inbox.arrivedLastIteration(slot)) {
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
        && mote.broadcast(message.forwarded())) {
      slot.forwardedIteration = message.iteration();
    }
  }
}
