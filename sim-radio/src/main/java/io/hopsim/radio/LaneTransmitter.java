package io.hopsim.radio;

import io.hopsim.lanes.internal.LaneSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One node's queue in all lanes. A lane's own queue is the frames that wait in it, in this order.
 */
final class LaneTransmitter<P> {
  private final LaneRadio<P> radio;
  private final LaneTransceiver<P> owner;
  private final List<LaneDispatch<P>> queue = new ArrayList<>();

  /** The lanes in which an attempt is on the air, or waits for its acknowledgement. */
  private LaneSet busy = LaneSet.NONE;

  LaneTransmitter(LaneRadio<P> radio, LaneTransceiver<P> owner) {
    this.radio = radio;
    this.owner = owner;
  }

  void enqueue(Frame<P> frame, int attempts, LaneSet lanes) {
    LaneSet apart = joinEqual(frame, attempts, lanes);
    if (!apart.isEmpty()) {
      LaneDispatch<P> dispatch = new LaneDispatch<>(owner, frame, attempts);
      dispatch.join(apart);
      queue.add(dispatch);
    }
    serve(lanes);
  }

  /** Has lanes share an equal frame where they overtake no other, and returns the rest. */
  private LaneSet joinEqual(Frame<P> frame, int attempts, LaneSet lanes) {
    LaneSet free = lanes;
    for (int place = queue.size() - 1; place >= 0 && !free.isEmpty(); place--) {
      LaneDispatch<P> earlier = queue.get(place);
      if (earlier.carries(frame, attempts)) {
        return lanes.without(earlier.join(free));
      }
      free = free.without(earlier.queued());
    }
    return lanes;
  }

  /** Returns the lanes in which some frame waits. */
  LaneSet queued() {
    LaneSet lanes = LaneSet.NONE;
    for (LaneDispatch<P> dispatch : queue) {
      lanes = lanes.or(dispatch.queued());
    }
    return lanes;
  }

  /** On the ideal MAC, sends in those of some lanes in which the radio is free. */
  void serve(LaneSet lanes) {
    if (!radio.idle.sharedMedium) {
      LaneSet free = lanes.without(busy).without(owner.acknowledger.busy());
      transmit(free, Ieee802154.FIRST_CHANNEL, null);
    }
  }

  /** A TDMA slot of this node's begins. */
  void useSlot() {
    transmit(radio.everyLane, Ieee802154.FIRST_CHANNEL, null);
  }

  /**
   * Makes the next attempt in each of some lanes.
   *
   * @param audience those who wake for it, in ascending order, if the idle radio does not show that
   */
  void transmit(LaneSet lanes, int channel, int @Nullable [] audience) {
    LaneSet left = lanes;
    for (int place = 0; place < queue.size() && !left.isEmpty(); place++) {
      LaneDispatch<P> dispatch = queue.get(place);
      LaneSet atHead = left.and(dispatch.queued());
      if (!atHead.isEmpty()) {
        busy = busy.or(atHead);
        left = left.without(atHead);
        dispatch.transmit(atHead, channel, audience);
      }
    }
  }

  /** An attempt at a frame is over in some lanes. */
  void finish(LaneDispatch<P> dispatch, LaneSet lanes) {
    if (dispatch.queued().isEmpty()) {
      queue.remove(dispatch);
    }
    busy = busy.without(lanes);
    serve(lanes);
  }

  /** Gives up all that is queued, and any further attempts. A frame on the air runs to its end. */
  void withdraw() {
    for (LaneDispatch<P> dispatch : queue) {
      radio.expired += dispatch.unsent().size();
      busy = busy.without(dispatch.withdraw());
    }
    queue.clear();
  }

  /** The node has gone down. */
  void clear() {
    queue.forEach(LaneDispatch::withdraw);
    queue.clear();
    busy = LaneSet.NONE;
  }
}
