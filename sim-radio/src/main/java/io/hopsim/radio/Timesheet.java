package io.hopsim.radio;

import java.util.EnumMap;
import java.util.Map;

/** The mean nanoseconds that one radio spends in each state in a round. It starts all asleep. */
final class Timesheet {
  private final Map<RadioState, Double> nanos = new EnumMap<>(RadioState.class);

  Timesheet(long round) {
    nanos.put(RadioState.SLEEP, (double) round);
  }

  /** Books time in one state in place of another. */
  void move(RadioState from, RadioState to, double amount) {
    nanos.merge(from, -amount, Double::sum);
    nanos.merge(to, amount, Double::sum);
  }

  /** Books time in a state in place of sleep. */
  void wake(RadioState to, double amount) {
    move(RadioState.SLEEP, to, amount);
  }

  double nanos(RadioState state) {
    return nanos.getOrDefault(state, 0.0);
  }
}
