package io.hopsim.simulation;

import io.hopsim.core.InputException;
import io.hopsim.core.Nanos;
import io.hopsim.firmware.RelayMode;

/**
 * When nodes act. Durations are in nanoseconds.
 *
 * @param period the nominal length of an iteration
 * @param jitter the longest random wait before a node's first frame of an iteration
 * @param maxOffset the latest that a node's own clock starts
 * @param maxDrift the largest relative error in a node's own period
 */
public record Timing(
    RelayMode mode, int iterations, long period, long jitter, long maxOffset, double maxDrift) {
  /** Refuses a run that is empty, or too long for the clock. */
  public Timing {
    boolean clocksRun = maxOffset >= 0 && maxDrift >= 0 && maxDrift < 1;
    if (iterations < 1 || period < 1 || jitter < 0 || !clocksRun) {
      throw new IllegalArgumentException("needs an iteration, a period, and a drift below 1");
    }
    if ((double) period * iterations + maxOffset + jitter > Nanos.LONGEST) {
      throw new InputException(
          "the run would last over 73 years of simulated time: shorten the period or run fewer"
              + " iterations");
    }
  }

  /** Returns how many iterations, at the end, count as the steady state: the last quarter. */
  public int steadyIterations() {
    return Math.max(1, iterations / 4);
  }

  /** Returns whether all nodes tick together. */
  public boolean hasCommonClock() {
    return maxOffset == 0 && maxDrift == 0;
  }

  Timing lasting(int others) {
    return new Timing(mode, others, period, jitter, maxOffset, maxDrift);
  }
}
