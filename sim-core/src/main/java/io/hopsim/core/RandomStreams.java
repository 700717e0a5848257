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
    SplitMix64 expander = expander(trial, node, purpose);
    return new XoRoShiRo128PlusPlus(expander.nextLong(), expander.nextLong());
  }

  /** Returns the same streams for consecutive trials, to be drawn from side by side. */
  public LaneStreams streams(long firstTrial, int lanes, long node, String purpose) {
    long[] first = new long[lanes];
    long[] second = new long[lanes];
    for (int lane = 0; lane < lanes; lane++) {
      SplitMix64 expander = expander(firstTrial + lane, node, purpose);
      first[lane] = expander.nextLong();
      second[lane] = expander.nextLong();
    }
    return new LaneStreams(first, second);
  }

  private SplitMix64 expander(long trial, long node, String purpose) {
    return new SplitMix64(mix(mix(mix(mix(seed) + trial) + node) + purpose.hashCode()));
  }

  private static long mix(long value) {
    return new SplitMix64(value).nextLong();
  }
}
