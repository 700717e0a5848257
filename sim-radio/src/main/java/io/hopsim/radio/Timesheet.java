package io.hopsim.radio;

import java.util.Arrays;

/** Nanoseconds in each state of one radio: its means in a round, or what some frames change. */
@SuppressWarnings("EnumOrdinal") // An array keeps the booking of each frame free of boxing.
final class Timesheet {
  private final double[] nanos = new double[RadioState.values().length];

  /** Starts with some nanoseconds asleep. */
  Timesheet(long round) {
    nanos[RadioState.SLEEP.ordinal()] = (double) round;
  }

  /** Books time in one state in place of another. */
  void move(RadioState from, RadioState to, double amount) {
    nanos[from.ordinal()] -= amount;
    nanos[to.ordinal()] += amount;
  }

  /** Books time in a state in place of sleep. */
  void wake(RadioState to, double amount) {
    move(RadioState.SLEEP, to, amount);
  }

  double nanos(RadioState state) {
    return nanos[state.ordinal()];
  }

  void clear() {
    Arrays.fill(nanos, 0);
  }
}
