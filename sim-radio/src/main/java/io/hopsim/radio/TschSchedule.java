package io.hopsim.radio;

import io.hopsim.core.InputException;
import io.hopsim.core.Nanos;
import java.util.List;
import java.util.Locale;

/**
 * Dedicated TSCH cells for the traffic of a round, over slots and channel offsets. Each attempt at
 * each fragment has a cell, and each stage follows the one before. Immutable.
 */
public final class TschSchedule {
  /** The nanoseconds of a slot. A period is a whole number of them. */
  public static final long SLOT = Timeslot.LENGTH;

  private final RadioModel radio;
  private final TschOptions options;
  private final TimeSources sources;
  private final RoundCells cells;

  /** Places the cells. */
  public TschSchedule(RadioModel radio, Repertoire repertoire, TschOptions options) {
    this.radio = radio;
    this.options = options;
    // Where plans can change, no frame is certain, so none is counted on to keep nodes in step.
    Traffic certain =
        repertoire.control().isPresent() ? new Traffic(List.of(), true) : repertoire.plans().get(0);
    sources = new TimeSources(radio, certain);
    cells = new RoundCells(radio, repertoire, options.channels().size());
  }

  private int length() {
    return cells.length;
  }

  /**
   * Returns the first period, from some nanoseconds up, that holds the cells. A round of so many
   * periods must also leave room for beacons and keep-alives.
   */
  public long shortestPeriod(long atLeast, int periods) {
    long slots = Math.max(1, Math.max(length(), (atLeast + SLOT - 1) / SLOT));
    // Longer rounds keep nodes in step less well, so they can call for more keep-alives.
    long needed = busySlots(slots * SLOT, periods);
    while (slots * periods < needed) {
      slots = (needed + periods - 1) / periods;
      needed = busySlots(slots * SLOT, periods);
    }
    return slots * SLOT;
  }

  private int busySlots(long period, int periods) {
    return length() + upkeep(period, periods).length();
  }

  /**
   * Returns the protocol that has its cells in the last of every so many periods.
   *
   * @param period one that {@link #shortestPeriod} leaves as it is
   * @throws InputException if beacons or keep-alives are due more often than the cells allow
   */
  public MacProtocol repeatedEvery(long period, int periods) {
    Upkeep upkeep = upkeep(period, periods);
    long round = Math.multiplyExact(period / SLOT, periods);
    if (period % SLOT != 0 || period / SLOT < length() || round < length() + upkeep.length()) {
      throw new IllegalArgumentException("the period is not enough whole slots");
    }
    int needed = shortestInterval(upkeep);
    if (upkeep.length() > 0 && upkeep.interval < needed) {
      throw new InputException(tooFrequent(upkeep, needed * SLOT));
    }
    Slotframe slotframe = new Slotframe(round, round - period / SLOT, cells);
    return new TschProtocol(radio.topology().size(), options, slotframe, upkeep, sources);
  }

  /** Returns whether, if {@link #repeatedEvery} refuses, beacons are why, and not the drift. */
  public boolean isLimitedByBeacons(long period, int periods) {
    return isLimitedByBeacons(upkeep(period, periods));
  }

  private boolean isLimitedByBeacons(Upkeep upkeep) {
    long needed = shortestInterval(upkeep) * SLOT;
    return upkeep.keepAlives.isEmpty() || options.beaconPeriod().orElse(needed) < needed;
  }

  /** A turn can be late by its own length and a round's cells, and must end before the next. */
  private int shortestInterval(Upkeep upkeep) {
    return length() + 2 * upkeep.length();
  }

  private String tooFrequent(Upkeep upkeep, long needed) {
    if (isLimitedByBeacons(upkeep)) {

      return "a round's cells and the beacons' own need "
          + Nanos.toSeconds(needed)
          + "s between two beacons; allow at least that";
    }
    return String.format(
        Locale.ROOT,
        "at this drift a node must hear its time source every %.3gs, which is too often for cells"
            + " that take %.3gs; lower clock.drift, radio.retries or radio.repeats",
        options.tolerated() / 1e9,
        Nanos.toSeconds(needed));
  }

  /** A turn gives way to a round's cells. How late that makes it depends on its own length. */
  private Upkeep upkeep(long period, int periods) {
    double round = (double) period * periods;
    int delay = length();
    Upkeep upkeep = new Upkeep(radio, options, sources, round, delay);
    while (options.drift() > 0 && delay < length() + upkeep.length()) {
      delay = length() + upkeep.length();
      upkeep = new Upkeep(radio, options, sources, round, delay);
    }
    return upkeep;
  }
}
