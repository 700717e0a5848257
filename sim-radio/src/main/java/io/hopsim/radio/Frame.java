package io.hopsim.radio;

/**
 * What a node hands to its radio. One that is too long for the air goes in fragments.
 *
 * @param destination the node that it is meant for, or {@link #EVERYONE}; others may overhear it
 * @param payloadBytes its size, without the headers of the PHY and the MAC
 * @param <P> the payload type
 */
public record Frame<P>(Kind kind, int destination, int payloadBytes, P payload) {
  /** The destination of a broadcast. */
  public static final int EVERYONE = -1;

  /** What a frame is for, which decides its cost where every broadcast has one price. */
  public enum Kind {
    /**
     * What that price stands for: an estimate or a sum of them. It never costs more, whatever its
     * weight adds.
     */
    ESTIMATE,
    /** Any other data. It pays for all its bits. */
    OTHER,
    /**
     * A control frame for all neighbours. With slots it has its own, and a bell wakes them for it.
     * Control frames pay for all their bits, and do not count in the delivery.
     */
    CALL,
    /** A control frame for neighbours that are awake for it anyway, since they have called. */
    ANSWER;

    boolean isControl() {
      return this == CALL || this == ANSWER;
    }
  }
}
