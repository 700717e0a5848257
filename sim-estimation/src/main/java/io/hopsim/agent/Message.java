package io.hopsim.agent;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * One node's estimate on its way. Its arrays are shared by all receivers: never change them.
 *
 * @param iteration the origin's iteration when it made the estimate
 * @param hops how far it will have come on arrival: 1 when the origin sends it
 * @param precision 1 / gamma^2 as the origin estimates it, by lane; empty if it does not
 */
@SuppressWarnings("ArrayRecordComponent") // Lanes are bare arrays so that the JIT vectorises them.
public record Message(
    int origin, int iteration, int hops, double[][] estimate, double[] precision) {
  /** Origin, iteration and hops. */
  private static final int HEADER_BYTES = 5;

  /** Returns the message in which a node announces its own estimate. */
  public static Message of(Mote mote, double[][] estimate) {
    return new Message(mote.node(), mote.iteration(), 1, estimate, new double[0]);
  }

  /** Returns the bytes that a message needs on the air. */
  public static int bytes(int dimension, boolean withPrecision) {
    return HEADER_BYTES + Double.BYTES * (dimension + (withPrecision ? 1 : 0));
  }

  /** Returns the message as a relay sends it on. */
  public Message forwarded() {
    return new Message(origin, iteration, hops + 1, estimate, precision);
  }

  /** Returns lane 0 as it would be sent, little-endian. */
  public byte[] encode() {
    ByteBuffer buffer = ByteBuffer.allocate(bytes(estimate.length, precision.length > 0));
    buffer
        .order(ByteOrder.LITTLE_ENDIAN)
        .putShort((short) (origin + 1))
        .putShort((short) iteration)
        .put((byte) hops);
    for (double[] component : estimate) {
      buffer.putDouble(component[0]);
    }
    if (precision.length > 0) {
      buffer.putDouble(precision[0]);
    }
    return buffer.array();
  }
}
