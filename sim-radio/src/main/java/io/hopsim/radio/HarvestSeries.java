package io.hopsim.radio;

import io.hopsim.core.Nanos;
import java.util.Arrays;

/** A power that changes in steps, and starts again when the series ends. Immutable. */
public final class HarvestSeries {
  /** When each step ends, in nanoseconds. */
  private final long[] ends;

  private final double[] powers;

  /** The energy by the end of each step. */
  private final double[] totals;

  /** Takes each step's length in nanoseconds, above 0, and its energy per second. */
  public HarvestSeries(long[] lengths, double[] powers) {
    if (lengths.length == 0
        || lengths.length != powers.length
        || Arrays.stream(lengths).anyMatch(length -> length < 1)
        || !Arrays.stream(powers).allMatch(power -> power >= 0)) {
      throw new IllegalArgumentException(
          "each step needs a length, and a power that is not negative");
    }
    this.powers = powers.clone();
    ends = lengths.clone();
    totals = new double[powers.length];
    for (int step = 0; step < powers.length; step++) {
      ends[step] += step == 0 ? 0 : ends[step - 1];
      totals[step] =
          (step == 0 ? 0 : totals[step - 1]) + powers[step] * Nanos.toSeconds(lengths[step]);
    }
  }

  /** Returns the mean energy per second. */
  public double mean() {
    return totals[totals.length - 1] / Nanos.toSeconds(cycle());
  }

  double powerAt(long time) {
    return powers[step(time)];
  }

  long nextChange(long time) {
    return time - time % cycle() + ends[step(time)];
  }

  double energyBy(long time) {
    long cycles = time / cycle();
    return cycles * totals[totals.length - 1]
        + totals[step(time)]
        - powerAt(time) * Nanos.toSeconds(nextChange(time) - time);
  }

  long cycle() {
    return ends[ends.length - 1];
  }

  private int step(long time) {
    return Math.abs(Arrays.binarySearch(ends, time % cycle()) + 1);
  }
}
