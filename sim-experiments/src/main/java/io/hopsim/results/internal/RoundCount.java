package io.hopsim.results.internal;

/** How many rounds a run needs before its figures mean anything. */
public final class RoundCount {
  /** The steady MSD is that of the last quarter, which has to hold a whole round. */
  public static final int FEWEST = 4;

  private RoundCount() {}

  /** Returns whether some iterations are too few for rounds of {@code every} iterations. */
  public static boolean isTooFew(int iterations, int every) {
    return every > 1 && iterations < FEWEST * every;
  }
}
