package io.hopsim.radio;

import io.hopsim.core.Timer;
import io.hopsim.lanes.internal.LaneSet;
import java.util.ArrayDeque;

/**
 * Hands a round's frames over at once, where none is lost or late and their order cannot matter.
 * Each then reaches a listener once, and not once for each place in a queue, which makes a large
 * network several times as fast.
 */
final class Handover<P> {
  private record Sending<P>(int sender, Frame<P> frame, LaneSet lanes) {}

  private final LaneRadio<P> radio;
  private final ArrayDeque<Sending<P>> pending = new ArrayDeque<>();
  private final Timer delivery;

  Handover(LaneRadio<P> radio) {
    this.radio = radio;
    delivery = radio.simulator.timer(Radio.MAC_PRIORITY, this::deliverAll);
  }

  /** Returns whether each frame of these radios airs once, and is decoded by every neighbour. */
  static boolean suits(RadioModel model, MacProtocol protocol) {
    return model.isLossFree()
        && model.frames() == 1
        && !model.attempts().hasRetries()
        && !model.attempts().hasRepeats()
        && !protocol.listensSelectively();
  }

  void send(int node, Frame<P> frame, LaneSet lanes) {
    pending.add(new Sending<>(node, frame, lanes));
    if (pending.size() == 1) {
      delivery.after(0);
    }
  }

  /** Relays join the queue as it is worked through, behind all that they could depend on. */
  private void deliverAll() {
    while (!pending.isEmpty()) {
      deliver(pending.element());
      pending.remove();
    }
  }

  private void deliver(Sending<P> sending) {
    LaneSet lanes = sending.lanes();
    Frame<P> frame = sending.frame();
    Tariff tariff = radio.idle.model.tariff(frame.kind(), frame.payloadBytes());
    LaneTransceiver<P> sender = radio.node(sending.sender());
    sender.broadcasts += lanes.size();
    sender.ledger.payForSending(tariff.transmitCharges[sending.sender()], lanes);
    radio.mac.addSending(sender.ledger.change, 1, tariff.airtime);
    sender.ledger.book(lanes);
    boolean hearingCounts = radio.idle.sharedMedium || tariff.receiveCharges[0] != 0;
    for (Coverage.Path path : sender.antenna.paths) {
      if (path.linked() && radio.idle.isUp(path.to())) {
        if (hearingCounts) {
          hear(radio.node(path.to()).ledger, tariff, lanes);
        }
        radio.expected += lanes.size();
        radio.received += lanes.size();
        radio.receiver.receive(path.to(), sending.sender(), frame.payload(), lanes);
      }
    }
  }

  private void hear(LaneLedger listener, Tariff tariff, LaneSet lanes) {
    listener.payForHearing(tariff.receiveCharges[0], lanes);
    radio.mac.addHearing(listener.change, 1, tariff.airtime);
    listener.book(lanes);
  }
}
