package io.hopsim.radio;

import io.hopsim.core.Nanos;
import io.hopsim.core.Timer;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * The sending half of one node's radio: its queue, and the retries and repeats of the frame at its
 * head. The MAC is asked for each attempt, so this works on every MAC.
 */
final class Transmitter<P> {
  final Reassembly reassembly;
  int livingListeners;
  long broadcasts;

  private final Radio<P> radio;
  private final Transceiver<P> owner;
  private final ArrayDeque<Dispatch<P>> queue = new ArrayDeque<>();
  private final Timer hold;
  private final Timer ackListening;
  private final Timer ackTimeOut;

  /** The frame that the MAC could ask to send again. */
  private @Nullable Dispatch<P> lastSent;

  /** Whether the MAC has been asked for an attempt that is not over yet. */
  private boolean serving;

  /** Whether the MAC has granted one that waits for this node's acknowledgement of another's. */
  private boolean deferred;

  private boolean awaitsAck;
  private long lastAcknowledged = -Nanos.LONGEST;

  Transmitter(Radio<P> radio, Transceiver<P> owner) {
    this.radio = radio;
    this.owner = owner;
    reassembly = new Reassembly(radio.model.coverage().paths(owner.node()).length);
    hold = owner.timer(this::serveNext);
    ackListening = owner.timer(Radio.POWER_PRIORITY, () -> owner.holdIn(RadioState.LISTEN));
    ackTimeOut = owner.timer(Radio.POWER_PRIORITY, this::timeOut);
  }

  void enqueue(Frame<P> frame, int attempts) {
    if (!owner.isUp()) {
      return;
    }
    Dispatch<P> dispatch = new Dispatch<>(owner, frame, attempts);
    radio.expected += dispatch.receptionsToCome();
    boolean headIsSent = !queue.isEmpty() && !queue.element().isUnsent();
    if (queue.size() - (headIsSent ? 1 : 0) < radio.queueCapacity) {
      queue.add(dispatch);
      serveNext();
    } else {
      countDrop(dispatch);
    }
  }

  @Nullable Frame<P> waiting() {
    return queue.isEmpty() ? null : queue.element().frame;
  }

  /** Brings the first control frame, or else the first other one, to the head, if there is one. */
  boolean select(boolean control) {
    for (Dispatch<P> dispatch : queue) {
      if (dispatch.frame.kind().isControl() == control) {
        moveToHead(dispatch);
        return true;
      }
    }
    return false;
  }

  private void moveToHead(Dispatch<P> dispatch) {
    queue.remove(dispatch);
    queue.addFirst(dispatch);
  }

  long receptionsToCome() {
    return queue.stream().mapToLong(Dispatch::receptionsToCome).sum();
  }

  boolean awaitsAck() {
    return awaitsAck;
  }

  long sinceAcknowledged() {
    return owner.now() - lastAcknowledged;
  }

  void holdFor(long nanos) {
    hold.after(nanos);
  }

  /** Gives up all that is queued, and any further attempts. A frame on the air runs to its end. */
  void withdraw() {
    while (!queue.isEmpty()) {
      Dispatch<P> dispatch = queue.remove();
      if (dispatch.isUnsent()) {
        radio.expired += dispatch.frame.kind().isControl() ? 0 : 1;
        radio.report(RadioEvent.Kind.EXPIRE, owner.node(), dispatch.payload());
      }
    }
    lastSent = null;
    if (awaitsAck) {
      stopWaiting();
      serving = false;
    }
  }

  /** The node has gone down. */
  void clear() {
    queue.clear();
    lastSent = null;
    serving = false;
    deferred = false;
    awaitsAck = false;
  }

  private void serveNext() {
    if (!serving && !queue.isEmpty() && !hold.isPending()) {
      serving = true;
      owner.mac.serve();
    }
  }

  /**
   * Makes the next attempt, if there is one to make.
   *
   * @param audience those who wake for it, in ascending order, if their states do not show that
   */
  void transmit(int @Nullable [] audience) {
    if (owner.acknowledger.isBusy()) {
      deferred = true;
      return;
    }
    if (owner.antenna.isOnAir()) {
      throw new IllegalStateException("a node sends one frame at a time");
    }
    if (awaitsAck) { // A user's MAC with slots of its own cannot know that this one is taken.
      owner.turnBack();
      return;
    }
    Dispatch<P> head = queue.peek();
    if (head == null || hold.isPending()) {
      serving = false;
      owner.turnBack();
      return;
    }
    head.audience = audience;
    if (owner.antenna.start(head)) {
      head.airs();
      broadcasts += head.fragment() == 0 ? 1 : 0;
      if (head.frame.kind().isControl() && !radio.hasSlots) {
        owner.control.add(
            radio.model.sendingCost(owner.node(), head.frame.kind(), head.frame.payloadBytes())
                / head.tariff().fragments());
      }
    }
  }

  /** This node owes no more acknowledgements. */
  void resume() {
    if (deferred) {
      deferred = false;
      transmit(null);
    }
  }

  void attemptEnded(Dispatch<P> dispatch, boolean complete) {
    if (!complete || !owner.isUp()) {
      return;
    }
    if (dispatch != queue.peek()) { // It has been withdrawn.
      finish(dispatch.isLastFragment() ? dispatch : null);
    } else if (dispatch.wantsAck) {
      awaitAck();
    } else {
      moveOn(false);
    }
  }

  private void awaitAck() {
    awaitsAck = true;
    AckTiming timing = radio.ackTiming;
    owner.holdIn(timing.listenFrom() > 0 ? RadioState.IDLE : RadioState.LISTEN);
    if (timing.listenFrom() > 0) {
      ackListening.after(timing.listenFrom());
    }
    ackTimeOut.after(timing.listenUntil());
  }

  /** An acknowledgement of one of this node's frames has left the air, or will never come. */
  void ackEnded(Dispatch<P> answered, boolean decoded) {
    if (!awaitsAck || answered != queue.peek()) {
      return;
    }
    if (decoded) {
      lastAcknowledged = owner.now();
    }
    if (decoded || !ackTimeOut.isPending()) {
      stopWaiting();
      moveOn(decoded);
    }
  }

  /** The wait goes on for an acknowledgement that has begun, or that the ideal MAC has queued. */
  private void timeOut() {
    Dispatch<P> head = queue.element();
    boolean owed = radio.node(head.frame.destination()).acknowledger.owes(head);
    if (!owed || (radio.sharedMedium && !owner.frontend.isLocked())) {
      stopWaiting();
      moveOn(false);
    }
  }

  private void stopWaiting() {
    awaitsAck = false;
    ackListening.cancel();
    ackTimeOut.cancel();
    owner.holdIn(null);
  }

  private void moveOn(boolean acknowledged) {
    if (queue.element().advance(acknowledged)) {
      finish(null);
    } else {
      lastSent = queue.remove();
      finish(lastSent);
    }
  }

  /** Ends an attempt, and with it perhaps a whole frame. */
  private void finish(@Nullable Dispatch<P> whole) {
    if (whole != null) {
      owner.mac.sent(whole.frame);
    }
    serving = false;
    serveNext();
  }

  /** The MAC gives up on an attempt. That ends a frame's retries, but not its other repeats. */
  void drop() {
    if (awaitsAck) {
      stopWaiting();
    }
    Dispatch<P> head = queue.peek();
    if (head != null && !head.wantsAck && (head.hasAttemptsLeft() || head.hasAired())) {
      moveOn(false);
      return;
    }
    if (head != null && queue.remove().isUnsent()) {
      countDrop(head);
    }
    finish(null);
  }

  /** Puts the last frame sent back at the head of the queue, as a MAC of a user's may ask. */
  void sendAgain() {
    if (!queue.isEmpty() && queue.element().hasStarted()) {
      throw new IllegalStateException("a retry cannot interrupt a frame");
    }
    if (lastSent != null) {
      Dispatch<P> again = new Dispatch<>(owner, lastSent.frame, lastSent.mostAttempts);
      radio.expected += again.receptionsToCome();
      queue.addFirst(again);
      lastSent = null;
      serveNext();
    }
  }

  private void countDrop(Dispatch<P> dispatch) {
    radio.dropped++;
    radio.report(RadioEvent.Kind.DROP, owner.node(), dispatch.payload());
  }
}
