package io.hopsim.exchange.internal.convergecast;

import io.hopsim.exchange.internal.common.MeanPayload;
import io.hopsim.exchange.internal.common.WireFormat;

/** The frame that a root sends, and its backbone repeats: the weighted mean of the whole tree. */
@SuppressWarnings("ArrayRecordComponent") // Lanes are bare arrays so that the JIT vectorises them.
record Total(WireFormat wire, double[][] mean) implements MeanPayload {
  private static final double[] NO_WEIGHT = {};

  static int bytes(WireFormat wire) {
    return wire.entryBytes(wire.dimension());
  }

  @Override
  public int bytes() {
    return bytes(wire);
  }

  @Override
  public double[] weight() {
    return NO_WEIGHT;
  }
}
