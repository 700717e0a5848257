package io.hopsim.radio;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** One sender's links as Gilbert-Elliott chains: each is good or bad, and changes with time. */
final class Bursts {
  private final long meanBadNanos;
  private final UniformRandomProvider random;
  private final boolean[] good;
  private final long[] lastSeen;

  Bursts(int links, long meanBadNanos, UniformRandomProvider random) {
    this.meanBadNanos = meanBadNanos;
    this.random = random;
    good = new boolean[links];
    lastSeen = new long[links];
    Arrays.fill(lastSeen, -1);
  }

  /** Returns whether a link is good now, which it is for the share {@code delivery} of all time. */
  boolean isGood(int link, double delivery, long now) {
    double memory =
        lastSeen[link] < 0 ? 0 : StrictMath.exp((lastSeen[link] - now) / (delivery * meanBadNanos));
    lastSeen[link] = now;
    good[link] = random.nextDouble() < delivery + ((good[link] ? 1 : 0) - delivery) * memory;
    return good[link];
  }
}
