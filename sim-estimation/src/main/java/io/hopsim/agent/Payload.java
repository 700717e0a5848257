package io.hopsim.agent;

import java.nio.ByteBuffer;

/** What a message carries in place of plain doubles. All receivers share it, so never change it. */
public interface Payload {
  /** Returns its size, which sets the frame's air time and energy. */
  int bytes();

  /** Writes lane 0, for traces. The buffer is little-endian. */
  void writeTo(ByteBuffer buffer);

  /**
   * Returns whether it is an estimate, or a sum of them. Where every broadcast has one price, that
   * is the most that such a payload costs. Any other pays for all its bits.
   */
  default boolean isEstimate() {
    return false;
  }
}
