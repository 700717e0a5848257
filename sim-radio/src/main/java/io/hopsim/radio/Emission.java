package io.hopsim.radio;

import org.jspecify.annotations.Nullable;

/**
 * Something that an {@link Antenna} puts on the air. Its owner leaves it as it is until it ends.
 */
interface Emission<P> {
  Tariff tariff();

  /** Returns which of the tariff's fragments it is. */
  default int fragment() {
    return 0;
  }

  default @Nullable P payload() {
    return null;
  }

  RadioEvent.Header header(int channel);

  /** Returns whether a node would decode it, and not just find the air busy. */
  default boolean concerns(int listener) {
    return true;
  }

  /**
   * Returns whether noticing its start is all that counts, so that this is what a link can lose.
   */
  default boolean isOnlyNoticed() {
    return false;
  }

  /** It has left the air, and the antenna knows who decoded it. A node that died cuts it short. */
  void ended(boolean complete);
}
