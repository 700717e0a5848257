package io.hopsim.exchange.internal.common;

import io.hopsim.agent.Payload;
import java.nio.ByteBuffer;

/** The frame of a weighted mean, which goes on the air as its entries and then any weight. */
public interface MeanPayload extends Payload {
  WireFormat wire();

  double[][] mean();

  /** Returns the weight by lane, or nothing if the frame carries none. */
  double[] weight();

  @Override
  default boolean isEstimate() {
    return true;
  }

  @Override
  default void writeTo(ByteBuffer buffer) {
    wire().writeEntries(buffer, mean(), 0, mean().length);
    if (weight().length > 0) {
      wire().writeWeight(buffer, weight());
    }
  }
}
