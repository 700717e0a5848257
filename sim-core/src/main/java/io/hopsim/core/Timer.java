package io.hopsim.core;

import org.jspecify.annotations.Nullable;

/** An action that can be scheduled, moved and cancelled any number of times. */
public final class Timer {
  static final int IDLE = -1;

  final int priority;
  final Runnable action;
  long time;
  long rank;
  int position = IDLE;
  @Nullable Timer previous;
  @Nullable Timer next;

  private final Simulator simulator;
  private final EventQueue queue;

  Timer(Simulator simulator, EventQueue queue, int priority, Runnable action) {
    if (priority < 0 || priority >= EventQueue.PRIORITIES) {
      throw new IllegalArgumentException("priority " + priority + " is not from 0 to 255");
    }
    this.simulator = simulator;
    this.queue = queue;
    this.priority = priority;
    this.action = action;
  }

  /** Fires at an absolute time in nanoseconds, in place of any firing still pending. */
  public void at(long nanos) {
    simulator.requireNotPast(nanos);
    cancel();
    time = nanos;
    queue.add(this);
  }

  /** Fires after a delay in nanoseconds, in place of any firing still pending. */
  public void after(long nanos) {
    at(Math.addExact(simulator.now(), nanos));
  }

  /** Withdraws the pending firing, if there is one. */
  public void cancel() {
    if (isPending()) {
      queue.remove(this);
    }
  }

  /** Returns whether the timer is waiting to fire. */
  public boolean isPending() {
    return position != IDLE;
  }
}
