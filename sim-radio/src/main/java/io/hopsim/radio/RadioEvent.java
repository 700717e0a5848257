package io.hopsim.radio;

import org.jspecify.annotations.Nullable;

/**
 * Something that happened on the air.
 *
 * @param time nanoseconds
 * @param peer the sender of a frame that was received or lost, and otherwise the node itself
 * @param frame which of the payload's frames, from 0
 * @param <P> the payload type
 */
public record RadioEvent<P>(
    long time, Kind kind, int node, int peer, @Nullable P payload, int frame) {
  /** What happened. */
  public enum Kind {
    /** A frame starts. */
    SEND,
    /** A frame ends. */
    SENT,
    /** A neighbour has decoded a frame. */
    RECEIVE,
    /** A neighbour has missed a frame. */
    LOSS,
    /** A payload met a full queue or never won the channel. */
    DROP,
    /** A payload was still queued at the end of its round. */
    EXPIRE,
    /** A node has failed or run flat. */
    DOWN,
    /** A node has started. */
    UP
  }
}
