package io.hopsim.exchange.internal.convergecast;

import io.hopsim.exchange.internal.common.MeanPayload;
import io.hopsim.exchange.internal.common.WireFormat;

/** The frame that a node sends its parent: the weighted mean of its subtree, and that weight. */
@SuppressWarnings("ArrayRecordComponent") // Lanes are bare arrays so that the JIT vectorises them.
record Sum(WireFormat wire, double[][] mean, double[] weight) implements MeanPayload {
  static int bytes(WireFormat wire) {
    return Total.bytes(wire) + wire.weightBytes();
  }

  @Override
  public int bytes() {
    return bytes(wire);
  }
}
