package io.hopsim.planner.internal.routes;

import io.hopsim.planner.Plan;
import java.time.Duration;
import java.util.concurrent.CancellationException;

/** The wall-clock end of a search, which remembers whether it has cut anything short. */
public final class Deadline {
  /** The share of the limit that searches may use. The rest is for winding up. */
  private static final double USABLE = 0.88;

  /** However short the limit, a first plan gets this long, since nobody wants an empty one. */
  private static final double GRACE_SECONDS = 5;

  private final long start = System.nanoTime();
  private final double seconds;
  private boolean hit;

  public Deadline(Duration limit) {
    seconds = USABLE * limit.toMillis() / 1000;
  }

  public long millisLeft() {
    return Math.max(1, (long) (1000 * seconds - (System.nanoTime() - start) / 1e6));
  }

  public boolean isOver() {
    requireUninterrupted();
    hit |= millisLeft() == 1;
    return hit;
  }

  /** Returns whether even the work on a first plan has to stop. */
  public boolean isOverdue() {
    return System.nanoTime() - start > 1e9 * GRACE_SECONDS && isOver();
  }

  public void markHit() {
    hit = true;
  }

  public Plan.Stop stop() {
    requireUninterrupted();
    return hit ? Plan.Stop.TIME_LIMIT : Plan.Stop.WORK;
  }

  /** A search that was interrupted has no answer: a later run would take it for the real one. */
  private static void requireUninterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the planner was interrupted");
    }
  }
}
