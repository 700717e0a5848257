package io.hopsim.radio;

import io.hopsim.core.Timer;
import java.util.ArrayDeque;

/**
 * Sends the acknowledgements that one node owes, ahead of its own frames and with no regard for the
 * MAC. Only on the ideal MAC, where a node hears many frames at once, can it owe more than one.
 */
final class Acknowledger<P> {
  private final Radio<P> radio;
  private final Transceiver<P> owner;
  private final ArrayDeque<Ack> owed = new ArrayDeque<>();
  private final Timer start;

  Acknowledger(Radio<P> radio, Transceiver<P> owner) {
    this.radio = radio;
    this.owner = owner;
    start = owner.timer(this::start);
  }

  boolean isBusy() {
    return !owed.isEmpty();
  }

  boolean owes(Dispatch<P> dispatch) {
    return owed.stream().anyMatch(ack -> ack.answered == dispatch);
  }

  /** A frame that asks this node for an acknowledgement has just arrived. */
  void answer(Dispatch<P> dispatch) {
    owed.add(new Ack(dispatch));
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
      owner.antenna.start(owed.element());
    }
  }

  /** The node has gone down and off the air, so nobody should wait for it any longer. */
  void clear() {
    while (isBusy()) {
      owed.remove().tellSender(false);
    }
  }

  private void sendNext() {
    if (isBusy()) {
      start.after(0);
      return;
    }
    if (radio.timeSlotted) {
      owner.holdIn(null);
    }
    owner.transmitter.resume();
  }

  /** It names its frame, as a sequence number does, so a late one is not taken for the next's. */
  private final class Ack implements Emission<P> {
    final Dispatch<P> answered;

    Ack(Dispatch<P> answered) {
      this.answered = answered;
    }

    @Override
    public Tariff tariff() {
      return radio.model.controlTariff(radio.ackTiming.airtime());
    }

    @Override
    public RadioEvent.Header header(int channel) {
      return new RadioEvent.Header(RadioEvent.Type.ACK, answered.sender.node(), 0, channel);
    }

    @Override
    public boolean concerns(int listener) {
      return listener == answered.sender.node();
    }

    @Override
    public void ended(boolean complete) {
      Transceiver<P> sender = answered.sender;
      boolean decoded = owner.antenna.reached(sender.node());
      radio.reportFrame(
          decoded ? RadioEvent.Kind.RECEIVE : RadioEvent.Kind.LOSS, sender.node(), owner.antenna);
      owed.remove(this);
      tellSender(decoded && sender.hears(owner.node(), RadioEvent.Type.ACK));
      if (owner.isUp()) {
        sendNext();
      }
    }

    void tellSender(boolean decoded) {
      answered.sender.transmitter.ackEnded(answered, decoded);
    }
  }
}
