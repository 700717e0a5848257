package io.hopsim.exchange.internal.repair;

import io.hopsim.agent.Message;
import io.hopsim.agent.Payload;
import io.hopsim.exchange.internal.common.WireFormat;
import java.nio.ByteBuffer;

/**
 * The control frame of repair.
 *
 * @param plan the one that its sender runs, which may lag behind its ruling by a round
 * @param asks whether all who hear it are to answer in the next round
 * @param estimate for neighbours that have to fall back on ATC; empty unless it asks or answers
 * @param weight what that estimate counts for
 */
@SuppressWarnings("ArrayRecordComponent") // Lanes are bare arrays so that the JIT vectorises them.
public record Hello(
    WireFormat wire, Ruling ruling, int plan, boolean asks, double[][] estimate, double[] weight)
    implements Payload {
  /** Control frames are rare and much depends on them, so each is sent this often. */
  public static final int COPIES = 2;

  /** The ruling, the plan and a byte of flags. */
  private static final int HEAD_BYTES = Ruling.BYTES + 2;

  private static final int ASKS = 1;
  private static final int HAS_ESTIMATE = 2;

  /** Returns the bytes of the message of one that has an estimate. */
  public static int longestMessageBytes(WireFormat wire) {
    return Message.bytes(HEAD_BYTES + wire.entryBytes(wire.dimension()) + wire.weightBytes());
  }

  /** Returns it with the header of the node's own message, but 0 hops, which no data has. */
  Message message(Message own) {
    return new Message(own.origin(), own.iteration(), 0, new double[0][], new double[0], this);
  }

  boolean hasEstimate() {
    return estimate.length > 0;
  }

  @Override
  public int bytes() {
    return hasEstimate() ? longestMessageBytes(wire) - Message.bytes(0) : HEAD_BYTES;
  }

  @Override
  public void writeTo(ByteBuffer buffer) {
    ruling.writeTo(buffer);
    buffer.put((byte) plan).put((byte) ((asks ? ASKS : 0) | (hasEstimate() ? HAS_ESTIMATE : 0)));
    if (hasEstimate()) {
      wire.writeEntries(buffer, estimate, 0, estimate.length);
      wire.writeWeight(buffer, weight);
    }
  }
}
