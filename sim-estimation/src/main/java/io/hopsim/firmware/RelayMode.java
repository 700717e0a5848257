package io.hopsim.firmware;

/** When a relay forwards what it has received. */
public enum RelayMode {
  /** At once: an iteration lasts as long as its deepest relay chain. */
  SYNC,
  /** In its next iteration: an estimate from h hops away is h - 1 iterations old. */
  ASYNC;

  /** Returns the age, in iterations, of an estimate that has just travelled {@code hops}. */
  public int delay(int hops) {
    return this == SYNC ? 0 : Math.max(0, hops - 1);
  }
}
