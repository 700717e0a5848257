package io.hopsim.lanes.internal;

/**
 * The trials of a batch have come to differ in a way that lanes cannot carry, so they run alone.
 */
public final class LanesDivergeException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public LanesDivergeException(String reason) {
    super(reason);
  }
}
