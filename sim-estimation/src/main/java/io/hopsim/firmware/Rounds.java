package io.hopsim.firmware;

/**
 * When nodes talk. They adapt in every iteration, and send and combine only in iterations {@code
 * every}, twice that, and so on.
 */
public record Rounds(int every, Report report) {
  /** The most iterations between rounds. */
  public static final int LONGEST = 100_000;

  /** A round in each iteration, as in the paper. */
  public static final Rounds EVERY_ITERATION = new Rounds(1, Report.LATEST);

  /** Which estimate a node reports between rounds. */
  public enum Report {
    /** The one that it has just adapted. */
    LATEST,
    /** The last combined one, which is zero at first, while it adapts a private copy. */
    COMBINED
  }

  /** Refuses a round of no iterations. */
  public Rounds {
    if (every < 1) {
      throw new IllegalArgumentException("a round lasts at least one iteration");
    }
  }

  /** Returns the round, from 1, that an iteration belongs to or leads up to. */
  public int round(int iteration) {
    return every == 1 ? iteration : (iteration - 1) / every + 1;
  }

  /** Returns whether nodes report an older estimate than they hold. */
  public boolean holdsReports() {
    return every > 1 && report == Report.COMBINED;
  }

  /** Returns whether nodes send and combine in an iteration, which counts from 1. */
  public boolean isRound(int iteration) {
    return every == 1 || iteration % every == 0;
  }
}
