package io.hopsim.exchange.internal.convergecast;

import io.hopsim.agent.Payload;
import io.hopsim.exchange.internal.common.WireFormat;
import java.nio.ByteBuffer;

/** The frame that a root sends, and its backbone repeats: the weighted mean of the whole tree. */
@SuppressWarnings("ArrayRecordComponent") // Lanes are bare arrays so that the JIT vectorises them.
record Total(WireFormat wire, double[][] mean) implements Payload {
  static int bytes(WireFormat wire) {
    return wire.entryBytes(wire.dimension());
  }

  @Override
  public int bytes() {
    return bytes(wire);
  }

  @Override
  public boolean isEstimate() {
    return true;
  }

  @Override
  public void writeTo(ByteBuffer buffer) {
    wire.writeEntries(buffer, mean, 0, mean.length);
  }
}
