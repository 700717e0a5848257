package io.hopsim.radio;

import io.hopsim.core.Timer;
import java.util.ArrayDeque;

/**
 * Sends the acknowledgements that one node owes, ahead of its own frames and with no regard for the
 * MAC. Only on the ideal MAC, where a node hears many frames at once, can it owe more than one.
 */
final class Acknowledger<P> implements Emission<P> {
  private final Radio<P> radio;
  private final Transceiver<P> owner;
  private final ArrayDeque<Transceiver<P>> owed = new ArrayDeque<>();
  private final Timer start;

  Acknowledger(Radio<P> radio, Transceiver<P> owner) {
    this.radio = radio;
    this.owner = owner;
    start = owner.timer(this::start);
  }

  boolean isBusy() {
    return !owed.isEmpty();
  }

  boolean owes(Transceiver<P> sender) {
    return owed.contains(sender);
  }

  /** A frame that asks this node for an acknowledgement has just arrived. */
  void answer(Transceiver<P> sender) {
    owed.add(sender);
    if (owed.size() > 1) {
      return;
    }
    if (radio.sharedMedium) {
      owner.turnAround();
    }
    if (radio.timeSlotted) {
      owner.holdIn(RadioState.IDLE);
    }
    start.after(radio.ackTiming.delay());
  }

  private void start() {
    if (owner.antenna.isOnAir()) {
      start.after(owner.antenna.untilEnd());
    } else {
      owner.antenna.start(this);
    }
  }

  /** The node has gone down, so nobody should wait for it any longer. */
  void clear() {
    if (isBusy()) {
      owner.antenna.stop();
    }
    while (isBusy()) {
      owed.remove().transmitter.ackEnded(false);
    }
  }

  @Override
  public Tariff tariff() {
    return radio.model.controlTariff(radio.ackTiming.airtime());
  }

  @Override
  public RadioEvent.Header header(int channel) {
    return new RadioEvent.Header(RadioEvent.Type.ACK, owed.element().node(), 0, channel);
  }

  @Override
  public boolean concerns(int listener) {
    return listener == owed.element().node();
  }

  @Override
  public void ended(boolean complete) {
    Transceiver<P> sender = owed.element();
    boolean decoded = owner.antenna.reached(sender.node());
    radio.reportFrame(
        decoded ? RadioEvent.Kind.RECEIVE : RadioEvent.Kind.LOSS, sender.node(), owner.antenna);
    owed.remove();
    sender.transmitter.ackEnded(decoded && sender.hears(owner.node(), RadioEvent.Type.ACK));
    if (!owner.isUp()) {
      return;
    }
    if (isBusy()) {
      start.after(0);
      return;
    }
    if (radio.timeSlotted) {
      owner.holdIn(null);
    }
    owner.transmitter.resume();
  }
}
