package io.hopsim.planner;

import java.time.Duration;

/** The wall-clock end of a search, which remembers whether it has cut anything short. */
final class Deadline {
  /** The share of the limit that searches may use. The rest is for winding up. */
  private static final double USABLE = 0.88;

  private final long start = System.nanoTime();
  private final double seconds;
  private boolean hit;

  Deadline(Duration limit) {
    seconds = USABLE * limit.toMillis() / 1000;
  }

  long millisLeft() {
    return Math.max(1, (long) (1000 * seconds - (System.nanoTime() - start) / 1e6));
  }

  boolean isOver() {
    hit |= millisLeft() == 1;
    return hit;
  }

  void markHit() {
    hit = true;
  }

  Plan.Stop stop() {
    return hit ? Plan.Stop.TIME_LIMIT : Plan.Stop.WORK;
  }
}
