package io.hopsim.core;

import io.hopsim.lanes.internal.LaneSet;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * One random stream for each lane, stepped together in loops that the JIT vectorises. Every lane
 * gives exactly what Commons RNG's xoroshiro128++ and ziggurat would give it. Not thread-safe.
 */
public final class LaneStreams {
  private static final int LAYERS = 256;

  /** The low bits of a draw, which a double's 53 leave over. */
  private static final int UNUSED_BITS = 11;

  /** The library's own factor for each layer of its ziggurat, or 0 where it needs more draws. */
  private static final double[] WIDTHS =
      IntStream.range(0, LAYERS).mapToDouble(LaneStreams::probe).toArray();

  private static final int WHOLE_LAYERS =
      (int) Arrays.stream(WIDTHS).takeWhile(width -> width != 0).count();

  private final long[] first;
  private final long[] second;
  private final int[] rareLanes;
  private final Replay replay = new Replay();
  private final ZigguratSampler.NormalizedGaussian library =
      ZigguratSampler.NormalizedGaussian.of(replay);

  LaneStreams(long[] first, long[] second) {
    this.first = first;
    this.second = second;
    rareLanes = new int[first.length];
  }

  /** Draws a standard Gaussian in each lane. {@code bits} is scratch space of the same length. */
  public void gaussians(double[] draws, long[] bits) {
    if (draws.length == 1) {
      draws[0] = gaussian(0, next(0));
      return;
    }
    next(bits);
    // A call inside this loop would halve its speed, so the rare draws come after it.
    int rare = 0;
    for (int lane = 0; lane < draws.length; lane++) {
      int layer = (int) bits[lane] & (LAYERS - 1);
      draws[lane] = WIDTHS[layer] * bits[lane];
      if (layer >= WHOLE_LAYERS) {
        rareLanes[rare++] = lane;
      }
    }
    for (int i = 0; i < rare; i++) {
      draws[rareLanes[i]] = beyondLayers(rareLanes[i], bits[rareLanes[i]]);
    }
  }

  private double gaussian(int lane, long bits) {
    double width = WIDTHS[(int) bits & (LAYERS - 1)];
    return width != 0 ? width * bits : beyondLayers(lane, bits);
  }

  /** Draws in each lane that is 1, and sets its outcome to 1 with this chance and else to 0. */
  public void tosses(double chance, double[] lanes, double[] outcomes) {
    long limit = limit(chance);
    for (int lane = 0; lane < lanes.length; lane++) {
      outcomes[lane] = lanes[lane] == 0 ? 0 : (int) toss(lane, limit);
    }
  }

  /** Draws in some lanes, and returns those in which a thing of this chance happens. */
  public LaneSet tosses(double chance, LaneSet lanes) {
    if (lanes.isEmpty()) {
      return lanes;
    }
    long limit = limit(chance);
    return LaneSet.of(
        tosses(limit, lanes, 0),
        tosses(limit, lanes, 1),
        tosses(limit, lanes, 2),
        tosses(limit, lanes, 3));
  }

  private long tosses(long limit, LaneSet lanes, int word) {
    long happened = 0;
    for (long left = lanes.word(word); left != 0; left &= left - 1) {
      int lane = LaneSet.lowest(word, left);
      happened |= toss(lane, limit) << lane;
    }
    return happened;
  }

  /** Draws from 0 up to 1 in one lane. */
  public double uniform(int lane) {
    return (next(lane) >>> UNUSED_BITS) * 0x1p-53;
  }

  private static long limit(double chance) {
    return (long) Math.ceil(chance * 0x1p53);
  }

  /** Returns 1 or 0. The outcome cannot be foreseen, so a sign bit is faster than a branch. */
  private long toss(int lane, long limit) {
    return ((next(lane) >>> UNUSED_BITS) - limit) >>> (Long.SIZE - 1);
  }

  private void next(long[] bits) {

    for (int lane = 0; lane < bits.length; lane++) {
      bits[lane] = next(lane);
    }
  }

  private long next(int lane) {
    long s0 = first[lane];
    long s1 = second[lane];
    long mixed = s0 ^ s1;
    first[lane] = Long.rotateLeft(s0, 49) ^ mixed ^ (mixed << 21);
    second[lane] = Long.rotateLeft(mixed, 28);
    return Long.rotateLeft(s0 + s1, 17) + s0;
  }

  private double beyondLayers(int lane, long bits) {
    replay.lane = lane;
    replay.pending = bits;
    replay.isPending = true;
    return library.sample();
  }

  /** Hands the library the draw that has been made, and then more of that lane's. */
  private final class Replay implements UniformRandomProvider {
    private int lane;
    private long pending;
    private boolean isPending;

    @Override
    public long nextLong() {
      long bits = isPending ? pending : next(lane);
      isPending = false;
      return bits;
    }
  }

  /** A draw that rounds to a power of two gives a layer's factor away exactly. */
  private static double probe(int layer) {
    SplitMix64 more = new SplitMix64(0L);
    int[] draws = {0};
    double sample =
        ZigguratSampler.NormalizedGaussian.of(
                () -> draws[0]++ == 0 ? (1L << 62) + layer : more.nextLong())
            .sample();
    return draws[0] == 1 ? sample / 0x1p62 : 0;
  }
}
