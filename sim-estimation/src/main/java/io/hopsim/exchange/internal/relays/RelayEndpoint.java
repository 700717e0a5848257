package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.internal.Consulting;
import io.hopsim.agent.internal.Endpoint;
import io.hopsim.agent.internal.Outlet;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.firmware.RelayMode;
import io.hopsim.lanes.internal.LaneSet;

/** Broadcasts a node's estimate, relays others', and takes the weighted mean of those at hand. */
public final class RelayEndpoint implements Endpoint, Consulting {
  private final Mote mote;
  private final Outlet outlet;
  private final RelaySettings settings;
  private final Inbox inbox;
  private final RelayPolicy policy;
  private final Combiner combiner;
  private final boolean relaysAtOnce;
  private int round;
  private double[][] ownEstimate = {};

  public RelayEndpoint(Mote mote, RelaySettings settings) {
    this.mote = mote;
    outlet = Outlet.of(mote);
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
    ownEstimate = own.estimate();
    inbox.accept(own, mote.node(), inbox.everyLane);
    LaneSet speaking = inbox.own.forwardIn;
    if (!speaking.isEmpty() && !outlet.broadcast(packed(own), speaking).isEmpty()) {
      policy.sent(own);
    }
    if (!relaysAtOnce) {
      relayLastRounds();
    }
  }

  private void relayLastRounds() {
    for (Slot slot : inbox.slots) {
      if (slot.forwardIn.isEmpty()) {
        continue;
      }
      for (Copy copy = slot; copy != null; copy = copy.next) {
        if (inbox.arrivedLastRound(copy)) {
          relay(copy);
        }
      }
    }
  }

  @Override
  public void receive(Message message, int from, LaneSet lanes) {
    if (policy.keeps(message, from)) {
      return;
    }
    Copy copy = inbox.accept(message, from, lanes);
    if (copy != null && relaysAtOnce) {
      relay(copy);
    }
  }

  /** Estimates grow too old by themselves, unless a policy keeps them for good. */
  @Override
  public void restart() {
    policy.restart();
  }

  @Override
  public void close(double[][] estimate) {
    combiner.combine(estimate, ownEstimate);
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

  private void relay(Copy copy) {
    // Sending an estimate only once also keeps a dead node's last one from circling for ever.
    LaneSet due = inbox.slots[copy.place].forwardIn.and(copy.lanes).without(copy.forwarded);
    if (!due.isEmpty() && policy.isWorthRelaying(copy)) {
      copy.forwarded = copy.forwarded.or(outlet.broadcast(copy.message().forwarded(), due));
    }
  }
}
