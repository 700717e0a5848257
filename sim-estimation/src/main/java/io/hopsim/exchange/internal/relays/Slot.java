package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.agent.internal.Lanes;
import io.hopsim.firmware.Source;
import io.hopsim.lanes.internal.LaneSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a node holds about one origin: a list of copies, of which each lane has at most one. A slot
 * is its own first copy, since a large network would miss the cache for a second object.
 */
final class Slot extends Copy {
  final double weight;

  /** The lanes in which to send it. */
  LaneSet forwardIn;

  /** What stands for several copies in a combination. */
  private @Nullable Copy gathered;

  /** Its own arrays, for when lanes hold estimates of different iterations. */
  private @Nullable Message mixture;

  Slot(Source source, int place, LaneSet everyLane) {
    super(source.origin(), place);
    weight = source.weight();
    forwardIn = source.sent() ? everyLane : LaneSet.NONE;
  }

  /**
   * Keeps a message in the lanes that have nothing as good, and returns its copy if there are any.
   *
   * @param endsOlder whether older estimates are of no more use, even in the lanes that it misses
   */
  @Nullable Copy accept(Message message, int from, LaneSet arriving, int round, boolean endsOlder) {
    // The usual case, and with one lane nearly the only one, needs no search.
    if (next == null && iteration < message.iteration() && (endsOlder || lanes.equals(arriving))) {
      take(message, from, round);
      lanes = arriving;
      forwarded = LaneSet.NONE;
      return this;
    }
    if (endsOlder) {
      forgetBefore(message.iteration());
    }
    return acceptBeside(message, from, arriving, round);
  }

  private @Nullable Copy acceptBeside(Message message, int from, LaneSet arriving, int round) {
    LaneSet news = arriving;
    for (Copy held = this; held != null; held = held.next) {
      if (held.outdoes(message, round)) {
        news = news.without(held.lanes);
      }
    }
    if (news.isEmpty()) {
      return null;
    }
    LaneSet sent = LaneSet.NONE;
    for (Copy held = this; held != null; held = held.next) {
      if (held.iteration == message.iteration()) {
        sent = sent.or(held.forwarded.and(news));
      }
      held.lanes = held.lanes.without(news);
      held.forwarded = held.forwarded.and(held.lanes);
    }
    Copy copy = copyFor(message, from, round);
    copy.take(message, from, round);
    copy.lanes = copy.lanes.or(news);
    copy.forwarded = copy.forwarded.or(sent);
    return copy;
  }

  /** Returns the copy that this arrival has in other lanes, or else one that holds no lane. */
  private Copy copyFor(Message message, int from, int round) {
    Copy spare = null;
    for (Copy held = this; held != null; held = held.next) {
      if (held.is(message, from, round)) {
        return held;
      }
      if (spare == null && held.lanes.isEmpty()) {
        spare = held;
      }
    }
    if (spare == null) {
      spare = new Copy(origin, place);
      spare.next = next;
      next = spare;
    }
    return spare;
  }

  /** Drops the estimates from before some iteration. */
  void forgetBefore(int first) {
    for (Copy held = this; held != null; held = held.next) {
      if (held.iteration < first) {
        held.lanes = LaneSet.NONE;
        held.forwarded = LaneSet.NONE;
      }
    }
  }

  /**
   * Returns what it brings to a round's combination, as one copy, if any lane has something.
   *
   * @param own the node's own estimate, which fills in the entries that a message lacks
   */
  @Nullable Copy gather(Predicate<Copy> isUsable, double[][] own, int round) {
    LaneSet used = LaneSet.NONE;
    Copy first = null;
    boolean mixed = false;
    for (Copy held = this; held != null; held = held.next) {
      if (!held.lanes.isEmpty() && isUsable.test(held)) {
        used = used.or(held.lanes);
        first = first == null ? held : first;
        mixed |= held.iteration != first.iteration || held.isMixedIn;
      }
    }
    if (first == null || used.equals(first.lanes)) {
      return first;
    }
    gathered = gathered == null ? new Copy(origin, place) : gathered;
    gathered.lanes = used;
    gathered.standFor(mixed ? mix(first.message(), isUsable, own, round) : first.message());
    return gathered;
  }

  private Message mix(Message any, Predicate<Copy> isUsable, double[][] own, int round) {
    if (mixture == null) {
      mixture = new Message(origin, 0, 0, Lanes.copy(own), any.precision().clone());
    }
    for (Copy held = this; held != null; held = held.next) {
      if (!held.lanes.isEmpty() && !held.isMixedIn && isUsable.test(held)) {
        Lanes.copyInto(mixture.estimate(), Entries.filledIn(held.message(), own), held.lanes);
        if (mixture.precision().length > 0) {
          held.lanes.copy(held.message().precision(), mixture.precision());
        }
        // It will not be sent on any more, and keeping every old message would take much memory.
        if (held.arrivedIn < round && !Entries.isPartial(held.message())) {
          held.standFor(mixture);
          held.isMixedIn = true;
        }
      }
    }
    return mixture;
  }
}
