package io.hopsim.firmware.internal;

import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * When nodes may send within a round. It decides whether a relay that has missed its source, and
 * hears another relay instead, can still pass the estimate on.
 *
 * @param steps the turns, in order of time; what is sent in one step can be relayed from the next
 */
public record Timetable(List<List<Turn>> steps) {
  /** Nothing is known of the order, so relays count only on copies from nearer the origin. */
  public static final Timetable UNKNOWN = new Timetable(List.of());

  /** A chance for a node to send the oldest frame in its queue, and who is listening then. */
  public record Turn(int sender, IntPredicate listens) {}

  /** Returns a round with time for this many frames in a row, in which all radios stay on. */
  public static Timetable open(int nodes, int frames) {
    List<Turn> everyone =
        IntStream.range(0, nodes).mapToObj(node -> new Turn(node, listener -> true)).toList();
    return new Timetable(Collections.nCopies(frames, everyone));
  }
}
