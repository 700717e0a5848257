package io.hopsim.scenario.internal;

import java.util.Optional;

/**
 * What ends a run in place of a count of iterations. With both, the earlier one does.
 *
 * @param duration simulated nanoseconds
 */
public record RunLength(Optional<Long> duration, Optional<Until> until) {
  /** The most iterations of a study, summed over its cases: the rows of curves.csv. */
  public static final int MOST_ITERATIONS = 10_000_000;

  /** How many batteries have to run flat. */
  public enum Until {
    /** One. */
    FIRST_DEATH,
    /** Those of half of the nodes. */
    HALF_DEAD;

    /** Returns that number in a network of this size. */
    public int deaths(int nodes) {
      return this == FIRST_DEATH ? 1 : (nodes + 1) / 2;
    }
  }

  /** Returns whether the number of iterations is known only once the plan is. */
  public boolean isOpen() {
    return duration.isPresent() || until.isPresent();
  }
}
