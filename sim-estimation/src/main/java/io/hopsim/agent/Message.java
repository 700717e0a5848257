package io.hopsim.agent;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * One node's estimate on its way. Its arrays are shared by all receivers: never change them.
 *
 * @param iteration the origin's iteration when it made the estimate
 * @param hops how far it will have come on arrival: 1 when the origin sends it
 * @param precision 1 / gamma^2 as the origin estimates it, by lane; empty if it does not
 * @param payload what goes on the air, if not the estimate and the precision as doubles
 */
@SuppressWarnings("ArrayRecordComponent") // Lanes are bare arrays so that the JIT vectorises them.
public record Message(
    int origin,
    int iteration,
    int hops,
    double[][] estimate,
    double[] precision,
    @Nullable Payload payload) {
  /** Origin, iteration and hops. */
  private static final int HEADER_BYTES = 5;

  /** Makes a message of plain doubles. */
  public Message(int origin, int iteration, int hops, double[][] estimate, double[] precision) {
    this(origin, iteration, hops, estimate, precision, null);
  }

  /** Returns the message in which a node sends something of its own design. */
  public static Message carrying(Mote mote, Payload payload) {
    return new Message(mote.node(), mote.iteration(), 1, new double[0][], new double[0], payload);
  }

  /** Returns the bytes that a message needs on the air, with a payload of this size. */
  public static int bytes(int payloadBytes) {
    return HEADER_BYTES + payloadBytes;
  }

  /** Returns the bytes that this message needs on the air. */
  public int bytes() {
    return payload == null ? bytes(estimate.length, precision.length > 0) : bytes(payload.bytes());
  }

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
    return new Message(origin, iteration, hops + 1, estimate, precision, payload);
  }

  /** Returns lane 0 as it would be sent, little-endian. */
  public byte[] encode() {
    ByteBuffer buffer = ByteBuffer.allocate(bytes()).order(ByteOrder.LITTLE_ENDIAN);
    buffer.putShort((short) (origin + 1)).putShort((short) iteration).put((byte) hops);
    if (payload != null) {
      payload.writeTo(buffer);
      return buffer.array();
    }
    for (double[] component : estimate) {
      buffer.putDouble(component[0]);
    }
    if (precision.length > 0) {
      buffer.putDouble(precision[0]);
    }
    return buffer.array();
  }
}
