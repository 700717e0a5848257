package io.hopsim.core;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * Independent random streams keyed by seed, trial, node and purpose.
 *
 * <p>A stream depends on nothing but its key, so two variants see the same samples, and no result
 * depends on threads, batching or on which other streams are drawn.
 */
public record RandomStreams(long seed) {
  /** Returns a new generator at the start of the keyed stream. */
  public UniformRandomProvider stream(long trial, long node, String purpose) {
    long key = mix(mix(mix(mix(seed) + trial) + node) + purpose.hashCode());
    SplitMix64 expander = new SplitMix64(key);
    return new XoRoShiRo128PlusPlus(expander.nextLong(), expander.nextLong());
  }

  private static long mix(long value) {
    return new SplitMix64(value).nextLong();
  }
}
