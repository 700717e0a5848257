package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.internal.Consulting;
import io.hopsim.agent.internal.Endpoint;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.firmware.RelayMode;
import org.jspecify.annotations.Nullable;

/** Broadcasts a node's estimate, relays others', and takes the weighted mean of those at hand. */
public final class RelayEndpoint implements Endpoint, Consulting {
  private final Mote mote;
  private final RelaySettings settings;
  private final Inbox inbox;
  private final RelayPolicy policy;
  private final Combiner combiner;
  private final boolean relaysAtOnce;
  private int round;

  public RelayEndpoint(Mote mote, RelaySettings settings) {
    this.mote = mote;
    this.settings = settings;
    relaysAtOnce = mote.relayMode() == RelayMode.SYNC;
    inbox = new Inbox(mote, settings.maxAge());
    policy = settings.policy().start(mote, inbox);
    combiner = new Combiner(inbox, mote, settings.weights(), settings.discount());
  }

  @Override
  public void enter(int next) {
    round = next;
    inbox.advanceTo(next);
  }

  @Override
  public void open(Message own) {
    policy.decide(own);
    inbox.accept(own, mote.node(), null);
    if (inbox.own.forward && send(packed(own), inbox.own)) {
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

  @Override
  public void receive(Message message, int from, double @Nullable [] lanes) {
    if (policy.keeps(message, from)) {
      return;
    }
    Inbox.Slot slot = inbox.accept(message, from, lanes);
    if (slot != null && slot.forward && relaysAtOnce) {
      relay(slot);
    }
  }

  /** Estimates grow too old by themselves, unless a policy keeps them for good. */
  @Override
  public void restart() {
    policy.restart();
  }

  @Override
  public void close(double[][] estimate) {
    combiner.combine(estimate, inbox.own.message().estimate());
  }

  @Override
  public boolean sumOverConsulted(double[] byOrigin, double[] byLane) {
    combiner.sumOverUsed(byOrigin, byLane);
    return true;
  }

  /** One lane may be traced, and its observer may keep what it sees. */
  @Override
  public boolean keepsEstimates() {
    return !relaysAtOnce || mote.lanes() == 1 || settings.maxAge().isPresent();
  }

  /** Returns the message as receivers will read it. */
  private Message packed(Message own) {
    WireFormat wire = settings.wire();
    if (wire.bits() == Double.SIZE && settings.entries() == wire.dimension()) {
      return own;
    }
    int first = (int) ((round - 1L) * settings.entries() % wire.dimension());
    double[][] estimate = wire.rounded(own.estimate());
    double[] precision = wire.roundedWeight(own.precision());
    Entries entries = new Entries(wire, estimate, first, settings.entries(), precision);
    return new Message(own.origin(), own.iteration(), own.hops(), estimate, precision, entries);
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

  private boolean send(Message message, Inbox.Slot slot) {
    return slot.forwardIn == null
        ? mote.broadcast(message)
        : mote.broadcast(message, slot.forwardIn);
  }
}
