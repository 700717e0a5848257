package io.hopsim.radio;

import io.hopsim.lanes.internal.LaneSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One sender's links as Gilbert-Elliott chains: each is good or bad in each lane, and changes with
 * time.
 */
final class Bursts {
  /** Frames keep to a schedule, so a few gaps come again and again. A power of two. */
  private static final int REMEMBERED_GAPS = 32;

  private static final long NEVER = -1;

  /**
   * Draws once in each of some lanes, and returns those in which a thing of some chance happens.
   */
  @FunctionalInterface
  interface Luck {
    LaneSet tosses(double chance, LaneSet lanes);
  }

  /** The lanes that last looked at a link at one time. With none, it waits to be used again. */
  private static final class Sighting {
    final @Nullable Sighting next;
    long time = NEVER;
    LaneSet lanes;

    Sighting(LaneSet lanes, @Nullable Sighting next) {
      this.lanes = lanes;
      this.next = next;
    }
  }

  private final long meanBadNanos;
  private final Luck luck;

  /** By link: the lanes in which it was good when last seen, and the first of a list. */
  private final LaneSet[] good;

  private final Sighting[] sightings;

  private final double[] exponents = new double[REMEMBERED_GAPS];
  private final double[] powers = new double[REMEMBERED_GAPS];

  Bursts(int links, LaneSet everyLane, long meanBadNanos, Luck luck) {
    this.meanBadNanos = meanBadNanos;
    this.luck = luck;
    good = new LaneSet[links];
    sightings = new Sighting[links];
    Arrays.fill(good, LaneSet.NONE);
    Arrays.setAll(sightings, link -> new Sighting(everyLane, null));
    Arrays.fill(powers, 1);
  }

  /** Returns whether spells matter to a link of this mean delivery. */
  static boolean affects(double delivery) {
    return delivery != 0 && delivery != 1;
  }

  /** Returns what a link delivers in a good spell. Where it rounds to under 1, a draw follows. */
  static double inGoodSpell(double delivery) {
    return delivery * (1 / delivery);
  }

  /**
   * Returns those of some lanes in which a link is good now.
   *
   * @param delivery the share of all time for which it is
   */
  LaneSet goodIn(LaneSet lanes, int link, double delivery, long now) {
    LaneSet found = LaneSet.NONE;
    Sighting latest = null;
    for (Sighting seen = sightings[link]; seen != null; seen = seen.next) {
      LaneSet asking = seen.lanes.and(lanes);
      if (!asking.isEmpty()) {
        double memory = memory(seen.time, delivery, now);
        found = found.or(luck.tosses(delivery + (1 - delivery) * memory, asking.and(good[link])));
        found = found.or(luck.tosses(delivery - delivery * memory, asking.without(good[link])));
        seen.lanes = seen.lanes.without(lanes);
      }
      latest = seen.lanes.isEmpty() ? seen : latest;
    }
    if (latest == null) {
      latest = new Sighting(lanes, sightings[link]);
      sightings[link] = latest;
    }
    latest.time = now;
    latest.lanes = lanes;
    good[link] = good[link].without(lanes).or(found);
    return found;
  }

  /** Returns how much a state still counts, from 1 at the time that it was seen down to 0. */
  private double memory(long seen, double delivery, long now) {
    if (seen == NEVER) {
      return 0;
    }
    double exponent = (seen - now) / (delivery * meanBadNanos);
    int place = Double.hashCode(exponent) & (REMEMBERED_GAPS - 1);
    if (exponents[place] != exponent) {
      exponents[place] = exponent;
      powers[place] = StrictMath.exp(exponent);
    }
    return powers[place];
  }
}
