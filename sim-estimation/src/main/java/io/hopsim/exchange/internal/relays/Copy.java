package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.lanes.internal.LaneSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One message of an origin, and the lanes in which it is the freshest that a node has. */
public sealed class Copy permits Slot {
  final int origin;

  /** The place of that origin in the table. */
  final int place;

  /** The next copy of the same slot. */
  @Nullable Copy next;

  /** With none, this object waits to be used again. */
  LaneSet lanes = LaneSet.NONE;

  /** Those of them in which this estimate has been sent on, from whichever copy. */
  LaneSet forwarded = LaneSet.NONE;

  private @Nullable Message message;

  /** Whether its slot's mixture has taken over its numbers, and stands for its message. */
  boolean isMixedIn;

  /** The neighbour that brought it, and the round in which it did. */
  int via;

  int arrivedIn;

  // The message's own fields: in a large network, following it would miss the cache.
  int iteration = Integer.MIN_VALUE;
  int hops;

  Copy(int origin, int place) {
    this.origin = origin;
    this.place = place;
  }

  Message message() {
    return Objects.requireNonNull(message);
  }

  /** Keeps only this message's numbers, and not where it came from. */
  void standFor(Message numbers) {
    message = numbers;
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
