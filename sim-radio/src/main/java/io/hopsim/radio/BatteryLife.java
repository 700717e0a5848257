package io.hopsim.radio;

import io.hopsim.core.Nanos;

/** Projects how long a battery lasts under a steady load. */
public final class BatteryLife {
  private final Battery battery;
  private final HarvestSeries series;

  /** The load and the self-discharge, less the battery's own steady harvest. */
  private final double drain;

  private double charge;
  private double seconds;

  private BatteryLife(Battery battery, HarvestSeries series, double drain) {
    this.battery = battery;
    this.series = series;
    this.drain = drain;
    charge = battery.initial();
  }

  /**
   * Returns the seconds until a node's battery first runs flat, which are infinite if it never
   * does.
   *
   * @param load the mean energy per second of the whole node
   */
  public static double seconds(RadioModel radio, int node, double load) {
    Battery battery = radio.battery(node).orElse(null);
    if (battery == null) {
      return Double.POSITIVE_INFINITY;
    }
    double drain = load + radio.overheads().leak(battery) - battery.harvest();
    if (drain <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    return radio
        .harvest()
        .map(series -> new BatteryLife(battery, series, drain).project())
        .orElse(battery.initial() / drain);
  }

  /**
   * Only the first cycle of the series can start from more than a full battery leaves at its end.
   * From the second on, each changes the charge by the same amount, unless it rises to the brim.
   */
  private double project() {
    if (runsFlatWithin(2)) {
      return seconds;
    }
    double cycle = Nanos.toSeconds(series.cycle());
    double loss = (drain - series.mean()) * cycle;
    if (loss <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    double safeCycles = Math.max(0, Math.floor((charge - deepestDip()) / loss));
    charge -= safeCycles * loss;
    seconds += safeCycles * cycle;
    // The charge is now within a cycle's loss of the dip, so the next cycle or two end it.
    runsFlatWithin(2);
    return seconds;
  }

  /** Follows the charge through some cycles, or until it is gone. */
  private boolean runsFlatWithin(int cycles) {
    for (long time = 0; time < cycles * series.cycle(); time = series.nextChange(time)) {
      double length = Nanos.toSeconds(series.nextChange(time) - time);
      double net = drain - series.powerAt(time);
      if (net > 0 && net * length >= charge) {
        seconds += charge / net;
        return true;
      }
      charge = Math.min(battery.capacity(), charge - net * length);
      seconds += length;
    }
    return false;
  }

  /** Returns how far the charge falls, at its lowest, below that at the start of a cycle. */
  private double deepestDip() {
    double deepest = 0;
    double dip = 0;
    for (long time = 0; time < series.cycle(); time = series.nextChange(time)) {
      dip += (drain - series.powerAt(time)) * Nanos.toSeconds(series.nextChange(time) - time);
      deepest = Math.max(deepest, dip);
    }
    return deepest;
  }
}
