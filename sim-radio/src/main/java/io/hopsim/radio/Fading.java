package io.hopsim.radio;

/** One link's delivery, where that depends on the radio channel or on the time. */
public interface Fading {
  /** Returns the chance that a frame arrives on a channel, some nanoseconds into the run. */
  double delivery(int channel, long nanos);

  /**
   * Returns the mean delivery over time on each channel of the hopping sequence, in order. Without
   * hopping there is one. The caller does not change them.
   */
  double[] meansInTurn();

  /** Returns whether the delivery on some channel changes during a run. */
  boolean changesWithTime();
}
