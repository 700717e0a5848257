package io.hopsim.radio;

import io.hopsim.lanes.internal.LaneSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One frame on its way out: which attempt each lane has come to, and who has it so far. */
final class LaneDispatch<P> {
  private final LaneRadio<P> radio;
  private final LaneTransceiver<P> sender;

  /** The same frame in one lane, which knows its tariff and who it is for. It is never sent. */
  private final Dispatch<P> single;

  /** In the order in which they are made, as far as any lane has come. */
  private final List<Attempt> attempts = new ArrayList<>(1);

  private final int fragments;

  /** By fragment and path, the lanes in which the listener has it; null if it airs only once. */
  private final LaneSet @Nullable [][] held;

  private LaneSet joined = LaneSet.NONE;
  private LaneSet queued = LaneSet.NONE;

  /** The lanes in which some fragment has never been on the air. */
  private LaneSet unsent = LaneSet.NONE;

  LaneDispatch(LaneTransceiver<P> sender, Frame<P> frame, int mostAttempts) {
    this.sender = sender;
    radio = sender.radio;
    single = new Dispatch<>(sender.idle, frame, mostAttempts);
    fragments = single.tariff().fragments();
    held =
        fragments * mostAttempts == 1 ? null : nothingHeld(fragments, sender.antenna.paths.length);
  }

  private static LaneSet[][] nothingHeld(int fragments, int paths) {
    LaneSet[][] held = new LaneSet[fragments][];
    for (int fragment = 0; fragment < fragments; fragment++) {
      held[fragment] = new LaneSet[paths];
      Arrays.fill(held[fragment], LaneSet.NONE);
    }
    return held;
  }

  boolean carries(Frame<P> frame, int mostAttempts) {
    return single.mostAttempts == mostAttempts && single.frame.equals(frame);
  }

  LaneSet queued() {
    return queued;
  }

  LaneSet unsent() {
    return unsent;
  }

  /** Queues it in those of some lanes that have not had it yet, and returns them. */
  LaneSet join(LaneSet lanes) {
    LaneSet joining = lanes.without(joined);
    joined = joined.or(joining);
    queued = queued.or(joining);
    unsent = unsent.or(joining);
    radio.expected += joining.size() * single.receptionsToCome();
    moveTo(0, joining);
    return joining;
  }

  /**
   * Makes some lanes due for an attempt, counted over all fragments, or ends them after the last.
   */
  private void moveTo(int step, LaneSet lanes) {
    if (step == fragments * single.mostAttempts) {
      queued = queued.without(lanes);
      return;
    }
    while (attempts.size() <= step) {
      attempts.add(new Attempt(attempts.size()));
    }
    attempts.get(step).due = attempts.get(step).due.or(lanes);
  }

  void transmit(LaneSet lanes, int channel, int @Nullable [] audience) {
    single.audience = audience;
    for (Attempt attempt : attempts) {
      LaneSet due = attempt.due.and(lanes);
      if (!due.isEmpty()) {
        attempt.start(due, channel);
      }
    }
  }

  private LaneSet awake(int node) {
    if (single.audience == null) {
      return radio.listening(node);
    }
    boolean attends = radio.idle.isUp(node) && Arrays.binarySearch(single.audience, node) >= 0;
    return attends ? radio.everyLane : LaneSet.NONE;
  }

  /** Takes it out of all lanes, and returns those that were waiting for an acknowledgement. */
  LaneSet withdraw() {
    queued = LaneSet.NONE;
    LaneSet waiting = LaneSet.NONE;
    for (Attempt attempt : attempts) {
      waiting = waiting.or(attempt.awaitsAck);
      attempt.awaitsAck = LaneSet.NONE;
    }
    return waiting;
  }

  /** One attempt at one fragment. Each lane makes it at most once. */
  final class Attempt implements LaneEmission {
    private final int step;
    private final int fragment;
    private LaneSet due = LaneSet.NONE;
    private LaneSet awaitsAck = LaneSet.NONE;

    /** The lanes whose wait has run out while the acknowledgement was still to come. */
    private LaneSet overdue = LaneSet.NONE;

    private Attempt(int step) {
      this.step = step;
      fragment = step / single.mostAttempts;
    }

    int sender() {
      return sender.node();
    }

    @Override
    public Tariff tariff() {
      return single.tariff();
    }

    @Override
    public int fragment() {
      return fragment;
    }

    private boolean isOfLastFragment() {
      return fragment == fragments - 1;
    }

    private void start(LaneSet lanes, int channel) {
      due = due.without(lanes);
      if (isOfLastFragment()) {
        unsent = unsent.without(lanes);
      }
      sender.broadcasts += fragment == 0 ? lanes.size() : 0;
      sender.antenna.start(this, lanes, channel, LaneDispatch.this::awake);
    }

    @Override
    public void ended(LaneSet lanes, int channel, LaneSet[] decoded) {
      for (int path = 0; path < decoded.length; path++) {
        if (sender.antenna.paths[path].linked()) {
          deliver(path, lanes, channel, decoded[path]);
        }
      }
      if (queued.isEmpty()) { // It has been withdrawn.
        sender.transmitter.finish(LaneDispatch.this, lanes);
      } else if (single.wantsAck) {
        awaitAck(lanes);
      } else {
        moveOn(lanes, LaneSet.NONE);
      }
    }

    private void deliver(int path, LaneSet lanes, int channel, LaneSet decoded) {
      LaneTransceiver<P> listener = radio.node(sender.antenna.paths[path].to());
      boolean counts = single.countsAt(listener.node());
      boolean isFirstAiring = step % single.mostAttempts == 0;
      if (counts && isFirstAiring && single.sleepsThrough(listener.idle)) {
        radio.expected -= lanes.without(decoded).size();
      }
      if (decoded.isEmpty()) {
        return;
      }
      radio.hears(listener.node(), sender.node(), RadioEvent.Type.DATA, decoded);
      if (single.wantsAck && counts) {
        listener.acknowledger.answer(this, decoded, channel);
      }
      LaneSet news = held == null ? decoded : decoded.without(held[fragment][path]);
      radio.received += counts ? news.size() : 0;
      LaneSet whole = news;
      if (held != null) {
        held[fragment][path] = held[fragment][path].or(news);
        for (LaneSet[] byPath : held) {
          whole = whole.and(byPath[path]);
        }
      }

      if (!whole.isEmpty()) {
        radio.receiver.receive(listener.node(), sender.node(), single.payload(), whole);
      }
    }

    private void awaitAck(LaneSet lanes) {
      awaitsAck = awaitsAck.or(lanes);
      radio.mac.addWaiting(sender.ledger.change, 1, 0);
      sender.ledger.book(lanes);
      sender.after(radio.idle.ackTiming.listenUntil(), Radio.POWER_PRIORITY, () -> timeOut(lanes));
    }

    /** The wait goes on where the addressee still owes its acknowledgement. */
    private void timeOut(LaneSet lanes) {
      overdue = overdue.or(lanes);
      LaneSet owed = radio.node(single.frame.destination()).acknowledger.owes(this);
      stopWaiting(lanes.without(owed), LaneSet.NONE);
    }

    /** Its acknowledgement has left the air in some lanes, or will never come. */
    void ackEnded(LaneSet lanes, LaneSet decoded) {
      stopWaiting(decoded.or(lanes.and(overdue)), decoded);
    }

    private void stopWaiting(LaneSet lanes, LaneSet acknowledged) {
      LaneSet stopping = lanes.and(awaitsAck);
      if (!stopping.isEmpty()) {
        awaitsAck = awaitsAck.without(stopping);
        moveOn(stopping, acknowledged.and(stopping));
      }
    }

    private void moveOn(LaneSet lanes, LaneSet acknowledged) {
      moveTo((fragment + 1) * single.mostAttempts, acknowledged);
      moveTo(step + 1, lanes.without(acknowledged));
      sender.transmitter.finish(LaneDispatch.this, lanes);
    }
  }
}
