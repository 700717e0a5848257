package io.hopsim.core;

/**
 * A discrete-event kernel whose time is a whole number of nanoseconds.
 *
 * <p>Events run in order of time, then priority (lowest first), then the order in which they were
 * scheduled. Scheduling and cancelling cost O(log n) and allocate nothing. One simulator belongs to
 * one thread.
 */
public final class Simulator {
  private final EventQueue queue = new EventQueue();
  private long now;

  /** Creates a simulator at time zero with no events. */
  public Simulator() {}

  /** Returns the simulated time in nanoseconds. */
  public long now() {
    return now;
  }

  /** Creates an idle timer. Its priority, from 0 to 255, orders it among simultaneous events. */
  public Timer timer(int priority, Runnable action) {
    return new Timer(this, queue, priority, action);
  }

  /** Runs every event up to and including {@code limit}, and leaves the clock there. */
  public void runUntil(long limit) {
    requireNotPast(limit);
    while (queue.hasEventBy(limit)) {
      Timer next = queue.poll();
      now = next.time;
      next.action.run();
    }
    now = limit;
  }

  void requireNotPast(long time) {
    if (time < now) {
      throw new IllegalArgumentException("time " + time + " ns is before now, " + now + " ns");
    }
  }
}
