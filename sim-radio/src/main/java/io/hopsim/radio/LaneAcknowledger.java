package io.hopsim.radio;

import io.hopsim.lanes.internal.LaneSet;
import java.util.ArrayList;
import java.util.List;

/** Sends the acknowledgements that one node owes in each lane, ahead of its own frames. */
final class LaneAcknowledger<P> {
  private final LaneRadio<P> radio;
  private final LaneTransceiver<P> owner;
  private final Tariff tariff;

  /** A lane owes those that hold it, in this order. */
  private final List<Ack> owed = new ArrayList<>();

  private LaneSet busy = LaneSet.NONE;

  LaneAcknowledger(LaneRadio<P> radio, LaneTransceiver<P> owner) {
    this.radio = radio;
    this.owner = owner;
    tariff = radio.idle.model.controlTariff(radio.idle.ackTiming.airtime());
  }

  /** Returns the lanes in which it owes any. */
  LaneSet busy() {
    return busy;
  }

  /** Returns those in which it owes one for an attempt. */
  LaneSet owes(LaneDispatch<P>.Attempt attempt) {
    LaneSet lanes = LaneSet.NONE;
    for (Ack ack : owed) {
      lanes = ack.answered == attempt ? lanes.or(ack.lanes) : lanes;
    }
    return lanes;
  }

  /** A frame that asks this node for an acknowledgement has just arrived in some lanes. */
  void answer(LaneDispatch<P>.Attempt attempt, LaneSet lanes, int channel) {
    owed.add(new Ack(attempt, lanes, channel));
    startAfter(radio.idle.ackTiming.delay(), lanes.without(busy));
    busy = busy.or(lanes);
  }

  private void startAfter(long nanos, LaneSet lanes) {
    if (!lanes.isEmpty()) {
      owner.after(nanos, Radio.MAC_PRIORITY, () -> start(lanes));
    }
  }

  private void start(LaneSet lanes) {
    LaneSet free = lanes;
    for (Airing<P> airing : owner.antenna.onAir()) {
      startAfter(airing.endsAt - radio.simulator.now(), free.and(airing.lanes));
      free = free.without(airing.lanes);
    }
    for (Ack ack : owed) {
      LaneSet first = free.and(ack.lanes);
      if (!first.isEmpty()) {
        free = free.without(first);
        owner.antenna.start(ack, first, ack.channel, ack::awake);
      }
    }
  }

  /** The node has gone down, so nobody should wait for it any longer. */
  void clear() {
    List<Ack> lost = List.copyOf(owed);
    owed.clear();
    busy = LaneSet.NONE;
    lost.forEach(ack -> ack.answered.ackEnded(ack.lanes, LaneSet.NONE));
  }

  private void forget(Ack sent, LaneSet lanes) {
    sent.lanes = sent.lanes.without(lanes);
    if (sent.lanes.isEmpty()) {
      owed.remove(sent);
    }
    busy = LaneSet.NONE;
    for (Ack ack : owed) {
      busy = busy.or(ack.lanes);
    }
  }

  private final class Ack implements LaneEmission {
    final LaneDispatch<P>.Attempt answered;
    final int channel;
    LaneSet lanes;

    Ack(LaneDispatch<P>.Attempt answered, LaneSet lanes, int channel) {
      this.answered = answered;
      this.lanes = lanes;
      this.channel = channel;
    }

    LaneSet awake(int node) {
      return concerns(node) ? radio.everyLane : radio.listening(node);
    }

    @Override
    public Tariff tariff() {
      return tariff;
    }

    @Override
    public boolean concerns(int listener) {
      return listener == answered.sender();
    }

    @Override
    public void addSending(BilledProtocol mac, Timesheet sender) {
      mac.addAcknowledging(sender, 1);
    }

    @Override
    public void addHearing(BilledProtocol mac, int node, Timesheet listener) {
      if (concerns(node)) {
        mac.addWaiting(listener, 0, 1);
      } else {
        mac.addHearing(listener, 1, airtime());
      }
    }

    @Override
    public void ended(LaneSet sent, int onChannel, LaneSet[] decoded) {
      LaneSet reached = LaneSet.NONE;
      for (int path = 0; path < decoded.length; path++) {
        if (owner.antenna.paths[path].linked()) {
          reached = reached.or(decoded[path]);
        }
      }
      forget(this, sent);
      radio.hears(answered.sender(), owner.node(), RadioEvent.Type.ACK, reached);
      answered.ackEnded(sent, reached);
      startAfter(0, sent.and(busy));
      owner.transmitter.serve(sent);
    }
  }
}
