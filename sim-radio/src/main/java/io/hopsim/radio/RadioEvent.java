package io.hopsim.radio;

import org.jspecify.annotations.Nullable;

/**
 * Something that happened on the air.
 *
 * @param time nanoseconds
 * @param peer the sender of a frame that was received or lost, and otherwise the node itself
 * @param payload null unless the event is that of a data frame
 * @param frame which of the payload's frames, from 0
 * @param <P> the payload type
 */
public record RadioEvent<P>(
    long time, Kind kind, int node, int peer, @Nullable P payload, int frame, Header header) {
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
    UP,
    /** A TSCH node is out of step, and starts to scan for its network. */
    SCAN,
    /** It is in step again. */
    JOIN
  }

  /** What a frame is for. */
  public enum Type {
    /** It carries a payload. */
    DATA,
    /** It acknowledges one. */
    ACK,
    /** It lets TSCH nodes join, and keeps them in step. */
    BEACON,
    /** It only keeps them in step. */
    KEEP_ALIVE,
    /** It wakes a node's neighbours for its control frame. */
    BELL
  }

  /**
   * What the link layer says of a frame.
   *
   * @param destination {@link Frame#EVERYONE}, unless it wants or is an acknowledgement
   * @param attempt 0, or which retry or repeat this is
   */
  public record Header(Type type, int destination, int attempt, int channel) {
    /** That of a first broadcast, which also stands in where an event has no frame on the air. */
    public static final Header PLAIN =
        new Header(Type.DATA, Frame.EVERYONE, 0, Ieee802154.FIRST_CHANNEL);
  }

  /** Describes an event with a plain header. */
  public RadioEvent(long time, Kind kind, int node, int peer, @Nullable P payload, int frame) {
    this(time, kind, node, peer, payload, frame, Header.PLAIN);
  }
}
