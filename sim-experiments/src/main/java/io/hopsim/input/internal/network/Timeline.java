package io.hopsim.input.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** A delivery that changes in steps, and repeats. Times are in milliseconds. Immutable. */
final class Timeline {
  private final long[] starts;
  private final double[] deliveries;
  private final long period;

  /**
   * Each step holds until the next, and the last until the first comes round again.
   *
   * @param steps at least one, with times from 0 to the period
   */
  Timeline(SortedMap<Long, Double> steps, long period) {
    this.period = period;
    starts = steps.keySet().stream().mapToLong(start -> start).toArray();
    deliveries = steps.values().stream().mapToDouble(delivery -> delivery).toArray();
  }

  static Timeline steady(double delivery) {
    SortedMap<Long, Double> steps = new TreeMap<>();
    steps.put(0L, delivery);
    return new Timeline(steps, 1);
  }

  /** Returns the mean at each time of some timelines, of which those that change share a period. */
  static Timeline meanOf(List<Timeline> timelines) {
    SortedMap<Long, Double> steps = new TreeMap<>();
    long period = 1;
    for (Timeline timeline : timelines) {
      period = Math.max(period, timeline.period);
      for (long start : timeline.starts) {
        double sum = 0;
        for (Timeline each : timelines) {
          sum += each.at(start);
        }
        steps.put(start, sum / timelines.size());
      }
    }
    return new Timeline(steps, period);
  }

  double at(long millis) {
    if (starts.length == 1) {
      return deliveries[0];
    }
    int found = Arrays.binarySearch(starts, millis % period);
    int step = found >= 0 ? found : -found - 2;
    return deliveries[step < 0 ? starts.length - 1 : step];
  }

  /** Returns the mean over a period. */
  double mean() {
    if (!changes()) {
      return deliveries[0];
    }
    double sum = 0;
    for (int step = 0; step < starts.length; step++) {
      long end = step + 1 < starts.length ? starts[step + 1] : starts[0] + period;
      sum += deliveries[step] * (end - starts[step]);
    }
    return Math.min(1, sum / period);
  }

  boolean changes() {
    return Arrays.stream(deliveries).anyMatch(delivery -> delivery != deliveries[0]);
  }
}
