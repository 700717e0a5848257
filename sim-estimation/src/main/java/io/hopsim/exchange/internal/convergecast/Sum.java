package io.hopsim.exchange.internal.convergecast;

import io.hopsim.agent.Payload;
import io.hopsim.exchange.internal.common.WireFormat;
import java.nio.ByteBuffer;

/** The frame that a node sends its parent: the weighted mean of its subtree, and that weight. */
@SuppressWarnings("ArrayRecordComponent") // Lanes are bare arrays so that the JIT vectorises them.
record Sum(WireFormat wire, double[][] mean, double[] weight) implements Payload {
  static int bytes(WireFormat wire) {
    return Total.bytes(wire) + wire.weightBytes();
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
    wire.writeWeight(buffer, weight);
  }
}
