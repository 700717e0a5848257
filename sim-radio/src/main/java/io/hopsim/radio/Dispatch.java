package io.hopsim.radio;

import io.hopsim.core.InputException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One frame on its way out: which fragment and attempt it has come to, and who has it so far. */
final class Dispatch<P> implements Emission<P> {
  final Transceiver<P> sender;
  final Frame<P> frame;
  final int mostAttempts;
  final boolean wantsAck;

  /** Those for whom the slot of its attempt was made, in ascending order, if the MAC says. */
  int @Nullable [] audience;

  private final Radio<P> radio;
  private final Tariff tariff;
  private int fragment;
  private int attempt;

  /** How many fragments have been on the air at least once. */
  private int aired;

  /** How often the current one has left the air. The MAC may have given up on other attempts. */
  private int airings;

  Dispatch(Transceiver<P> sender, Frame<P> frame, int mostAttempts) {
    this.sender = sender;
    this.frame = frame;
    this.mostAttempts = mostAttempts;
    radio = sender.radio;
    tariff = radio.model.tariff(frame.kind(), frame.payloadBytes());
    wantsAck =
        frame.destination() != Frame.EVERYONE
            && (radio.timeSlotted || radio.model.attempts().retries().get(sender.node()) > 0);
    int nodes = radio.model.topology().size();
    if (wantsAck && (frame.destination() < 0 || frame.destination() >= nodes)) {
      throw new InputException(
          "a frame is addressed to node "
              + frame.destination()
              + ", but the nodes' indices run from 0 to "
              + (nodes - 1));
    }
  }

  /** Returns how many receptions a perfect radio would yet make of it. */
  long receptionsToCome() {
    int listeners = frame.kind().isControl() ? 0 : sender.transmitter.livingListeners;
    if (wantsAck) {
      boolean linked = radio.model.topology().isLinked(sender.node(), frame.destination());
      listeners = linked && radio.isUp(frame.destination()) ? 1 : 0;
    }
    return (long) listeners * (tariff.fragments() - aired);
  }

  boolean hasStarted() {
    return aired > 0;
  }

  /** Returns whether some fragment has never been on the air. */
  boolean isUnsent() {
    return aired < tariff.fragments();
  }

  boolean isLastFragment() {
    return fragment + 1 == tariff.fragments();
  }

  boolean hasAttemptsLeft() {
    return attempt + 1 < mostAttempts;
  }

  /** Returns whether its current fragment has been on the air. */
  boolean hasAired() {
    return aired > fragment;
  }

  void airs() {

    aired = fragment + 1;
  }

  /** Moves on to the next attempt or else fragment, and returns false if there is none. */
  boolean advance(boolean acknowledged) {
    if (hasAttemptsLeft() && !acknowledged) {
      attempt++;
      return true;
    }
    if (isLastFragment()) {
      return false;
    }
    fragment++;
    attempt = 0;
    airings = 0;
    return true;
  }

  @Override
  public Tariff tariff() {
    return tariff;
  }

  @Override
  public int fragment() {
    return fragment;
  }

  @Override
  public P payload() {
    return frame.payload();
  }

  @Override
  public RadioEvent.Header header(int channel) {
    int destination = wantsAck ? frame.destination() : Frame.EVERYONE;
    return new RadioEvent.Header(RadioEvent.Type.DATA, destination, airings, channel);
  }

  @Override
  public void ended(boolean complete) {
    Antenna<P> antenna = sender.antenna;
    for (int path = 0; path < antenna.paths.length; path++) {
      if (antenna.paths[path].linked()) {
        Transceiver<P> listener = antenna.listeners[path];
        // One node's death ends its frame, and paying for that can have run this listener flat.
        deliver(path, listener, antenna.decoded[path] && listener.isUp());
      }
    }
    airings++;
    sender.transmitter.attemptEnded(this, complete);
  }

  private void deliver(int path, Transceiver<P> listener, boolean decoded) {
    Reassembly reassembly = sender.transmitter.reassembly;
    boolean isFirstAiring = airings == 0;
    if (isFirstAiring) {
      reassembly.expect(path, fragment);
    }
    boolean counts = countsAt(listener.node());
    if (!decoded && sleepsThrough(listener)) {
      // A frame that the schedule sleeps through is not lost.
      radio.expected -= isFirstAiring && counts ? 1 : 0;
      return;
    }
    radio.reportFrame(
        decoded ? RadioEvent.Kind.RECEIVE : RadioEvent.Kind.LOSS, listener.node(), sender.antenna);
    if (!decoded || !listener.hears(sender.node(), RadioEvent.Type.DATA)) {
      return;
    }
    if (wantsAck && counts) {
      listener.acknowledger.answer(this);
    }
    if (reassembly.addsNews(path)) {
      radio.received += counts ? 1 : 0;
      if (reassembly.fragments(path) == tariff.fragments()) {
        listener.mac.received(frame, sender.node());
        radio.receiver.receive(listener.node(), sender.node(), frame.payload());
      }
    }
  }

  /** Returns whether a reception at a node counts in the delivery. */
  boolean countsAt(int listener) {
    return wantsAck ? listener == frame.destination() : !frame.kind().isControl();
  }

  boolean sleepsThrough(Transceiver<P> listener) {
    if (!(radio.selective || frame.kind().isControl()) || !listener.isUp()) {
      return false;
    }
    return audience == null
        ? listener.resting() != RadioState.LISTEN
        : Arrays.binarySearch(audience, listener.node()) < 0;
  }
}
