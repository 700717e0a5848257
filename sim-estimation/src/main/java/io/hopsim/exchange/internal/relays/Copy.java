package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.lanes.internal.LaneSet;

/** One message of an origin, and the lanes in which it is the freshest that a node has. */
public final class Copy {
  final Slot slot;

  /** With none, this object waits to be used again. */
  LaneSet lanes = LaneSet.NONE;

  /** Those of them in which this estimate has been sent on, from whichever copy. */
  LaneSet forwarded = LaneSet.NONE;

  Message message;

  /** Whether its slot's mixture has taken over its numbers, and stands for its message. */
  boolean isMixedIn;

  /** The neighbour that brought it, and the round in which it did. */
  int via;

  int arrivedIn;

  // The message's own fields: in a large network, following it would miss the cache.
  int iteration;
  int hops;

  Copy(Slot slot, Message message) {
    this.slot = slot;
    this.message = message;
  }

  public int hops() {
    return hops;
  }

  /** Makes this a message that has just arrived. */
  void take(Message arrived, int from, int round) {
    message = arrived;
    isMixedIn = false;
    iteration = arrived.iteration();
    hops = arrived.hops();
    via = from;
    arrivedIn = round;
  }

  /** Returns whether this is that very arrival, in other lanes. */
  boolean is(Message arrived, int from, int round) {
    return iteration == arrived.iteration()
        && arrivedIn == round
        && hops == arrived.hops()
        && via == from;
  }

  /** Returns whether it makes an arrival stale, or a needless copy that came no shorter way. */
  boolean outdoes(Message arrived, int round) {
    return iteration > arrived.iteration()
        || (iteration == arrived.iteration() && arrivedIn == round && hops <= arrived.hops());
  }
}
