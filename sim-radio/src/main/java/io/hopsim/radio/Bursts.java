package io.hopsim.radio;

import io.hopsim.core.LaneStreams;
import io.hopsim.lanes.internal.LaneSet;
import java.util.Arrays;

/**
 * One sender's links as Gilbert-Elliott chains: each is good or bad in each lane, and changes with
 * time.
 */
final class Bursts {
  /** Frames keep to a schedule, so a few gaps come again and again. A power of two. */
  private static final int REMEMBERED_GAPS = 32;

  private static final long NEVER = -1;

  private final long meanBadNanos;
  private final int lanes;

  /** By link and lane: 1 if it was good when last seen, or else 0, and when that was. */
  private final byte[] good;

  private final long[] lastSeen;

  private final double[] exponents = new double[REMEMBERED_GAPS];
  private final double[] powers = new double[REMEMBERED_GAPS];

  Bursts(int links, int lanes, long meanBadNanos) {
    this.meanBadNanos = meanBadNanos;
    this.lanes = lanes;
    good = new byte[links * lanes];
    lastSeen = new long[links * lanes];
    Arrays.fill(lastSeen, NEVER);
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
   * Returns whether a link of the only lane is good now.
   *
   * @param delivery the share of all time for which it is
   * @param draw from 0 up to 1
   */
  boolean isGood(int link, double delivery, long now, double draw) {
    return step(link, delivery, memory(lastSeen[link], delivery, now), now, draw) == 1;
  }

  /** Returns those of some lanes in which it is. */
  LaneSet goodIn(LaneSet asked, int link, double delivery, long now, LaneStreams draws) {
    long[] words = new long[LaneSet.WORDS];
    long seen = NEVER;
    double memory = 0;
    for (int word = 0; word < words.length; word++) {
      for (long left = asked.word(word); left != 0; left &= left - 1) {
        int lane = LaneSet.lowest(word, left);
        int chain = link * lanes + lane;
        if (lastSeen[chain] != seen) {
          seen = lastSeen[chain];
          memory = memory(seen, delivery, now);
        }
        words[word] |= step(chain, delivery, memory, now, draws.uniform(lane)) << lane;
      }
    }
    return LaneSet.of(words[0], words[1], words[2], words[3]);
  }

  /** Moves a chain on, and returns 1 if it is good. A sign bit is faster than a branch on luck. */
  private long step(int chain, double delivery, double memory, long now, double draw) {
    double chance = delivery + (good[chain] - delivery) * memory;
    long isGood = Double.doubleToRawLongBits(draw - chance) >>> (Long.SIZE - 1);
    good[chain] = (byte) isGood;
    lastSeen[chain] = now;
    return isGood;
  }

  /** Returns how much a state still counts, from 1 at the time that it was seen down to 0. */
  private double memory(long seen, double delivery, long now) {
    if (seen == NEVER) {
      return 0;
    }
    double exponent = (seen - now) / (delivery * meanBadNanos);
    int place = Double.hashCode(exponent) & (exponents.length - 1);
    if (exponents[place] != exponent) {
      exponents[place] = exponent;
      powers[place] = StrictMath.exp(exponent);
    }
    return powers[place];
  }
}
