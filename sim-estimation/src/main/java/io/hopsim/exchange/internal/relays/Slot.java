package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.agent.internal.Lanes;
import io.hopsim.firmware.Source;
import io.hopsim.lanes.internal.LaneSet;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a node holds about one origin. Each lane has at most one copy. */
final class Slot {
  private static final Copy[] NO_COPIES = {};

  final int origin;
  final int place;
  final double weight;

  /** The lanes in which to send it. */
  LaneSet forwardIn;

  Copy[] copies = NO_COPIES;

  /** The lanes of the last combination that it was in, and the message that stood for it there. */
  LaneSet usedIn = LaneSet.NONE;

  private @Nullable Message used;

  /** Its own arrays, for when lanes hold estimates of different iterations. */
  private @Nullable Message mixture;

  Slot(Source source, int place, LaneSet everyLane) {
    this.place = place;
    origin = source.origin();
    weight = source.weight();
    forwardIn = source.sent() ? everyLane : LaneSet.NONE;
  }

  /**
   * Keeps a message in the lanes that have nothing as good, and returns its copy if there are any.
   */
  @Nullable Copy accept(Message message, int from, LaneSet lanes, int round) {
    LaneSet news = lanes;
    for (Copy held : copies) {
      if (held.outdoes(message, round)) {
        news = news.without(held.lanes);
      }
    }
    if (news.isEmpty()) {
      return null;
    }
    LaneSet forwarded = LaneSet.NONE;
    for (Copy held : copies) {
      if (held.iteration == message.iteration()) {
        forwarded = forwarded.or(held.forwarded.and(news));
      }
      held.lanes = held.lanes.without(news);
      held.forwarded = held.forwarded.and(held.lanes);
    }
    Copy copy = copyFor(message, from, round);
    copy.take(message, from, round);
    copy.lanes = copy.lanes.or(news);
    copy.forwarded = copy.forwarded.or(forwarded);
    return copy;
  }

  /** Returns the copy that this arrival has in other lanes, or else one that holds no lane. */
  private Copy copyFor(Message message, int from, int round) {
    Copy spare = null;
    for (Copy held : copies) {
      if (held.is(message, from, round)) {
        return held;
      }
      if (spare == null && held.lanes.isEmpty()) {
        spare = held;
      }
    }
    if (spare == null) {
      spare = new Copy(this, message);
      copies = Arrays.copyOf(copies, copies.length + 1);
      copies[copies.length - 1] = spare;
    }
    return spare;
  }

  /** Drops the estimates from before some iteration. */
  void forgetBefore(int iteration) {
    for (Copy held : copies) {
      if (held.iteration < iteration) {
        held.lanes = LaneSet.NONE;
        held.forwarded = LaneSet.NONE;
      }
    }
  }

  /**
   * Finds what it brings to a round's combination, and returns whether any lane has something.
   *
   * @param own the node's own estimate, which fills in the entries that a message lacks
   */
  boolean gather(Predicate<Copy> isUsable, double[][] own, int round) {
    usedIn = LaneSet.NONE;
    Copy first = null;
    boolean mixed = false;
    for (Copy held : copies) {
      if (!held.lanes.isEmpty() && isUsable.test(held)) {
        usedIn = usedIn.or(held.lanes);
        first = first == null ? held : first;
        mixed |= held.iteration != first.iteration || held.isMixedIn;
      }
    }
    if (first == null) {
      return false;
    }
    used = mixed ? mix(first.message, isUsable, own, round) : first.message;
    return true;
  }

  /** Returns the message that {@link #gather} has found. */
  Message used() {
    return Objects.requireNonNull(used);
  }

  private Message mix(Message any, Predicate<Copy> isUsable, double[][] own, int round) {
    if (mixture == null) {
      mixture = new Message(origin, 0, 0, Lanes.copy(own), any.precision().clone());
    }
    for (Copy held : copies) {
      if (!held.lanes.isEmpty() && !held.isMixedIn && isUsable.test(held)) {
        Lanes.copyInto(mixture.estimate(), Entries.filledIn(held.message, own), held.lanes);
        if (mixture.precision().length > 0) {
          held.lanes.copy(held.message.precision(), mixture.precision());
        }
        // It will not be sent on any more, and keeping every old message would take much memory.
        if (held.arrivedIn < round && !Entries.isPartial(held.message)) {
          held.message = mixture;
          held.isMixedIn = true;
        }
      }
    }
    return mixture;
  }
}
