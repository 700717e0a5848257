package io.hopsim.agent.internal;

import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Message;
import io.hopsim.agent.Payload;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How the agents that are built in put numbers on the air: the entries of an estimate, then any
 * weight, then any marks. A weight takes 32 bits where entries take 16, since it spans many
 * decades.
 */
public final class WireFormat {
  private static final double LARGEST_HALF = 65_504;
  private static final int LEAST_HALF_EXPONENT = -14;
  private static final int HALF_FRACTION_BITS = 10;
  private static final byte[] NO_MARKS = {};

  private final int bits;
  private final int dimension;
  private final int entries;
  private final boolean weighted;
  private final int marks;

  /** Describes the frames of one algorithm. */
  public WireFormat(Diffusion settings, int dimension) {
    this.dimension = dimension;
    bits = settings.refinements().bits();
    entries =
        settings.relaying() instanceof Diffusion.ByRotation rotation
            ? Math.min(dimension, rotation.entries())
            : dimension;
    marks = settings.relaying() instanceof Diffusion.BySums sums ? sums.marks() : 0;
    weighted = settings.estimatesVariance() || settings.relaying() instanceof Diffusion.BySums;
  }

  /** The numbers of one frame. Its entries start at {@code first}, and wrap round. */
  @SuppressWarnings(
      "ArrayRecordComponent") // Lanes are bare arrays so that the JIT vectorises them.
  record Numbers(WireFormat format, double[][] estimate, int first, double[] weight, byte[] marks)
      implements Payload {
    @Override
    public int bytes() {
      return format.bytes(weight.length > 0, marks.length);
    }

    @Override
    public boolean isEstimate() {
      return true;
    }

    @Override
    public void writeTo(ByteBuffer buffer) {
      IntStream.range(first, first + format.entries)
          .forEach(m -> put(buffer, estimate[m % estimate.length][0], format.bits));
      if (weight.length > 0) {
        put(buffer, weight[0], format.weightBits());
      }
      buffer.put(marks);
    }
  }

  public int largestPayload() {
    return bytes(weighted, marks);
  }

  /** Returns the message that receivers would decode. The arrays stay as they are. */
  Message pack(Message exact, int round) {
    return bits == Double.SIZE && entries == dimension
        ? exact
        : pack(exact, (int) ((round - 1L) * entries % dimension), NO_MARKS);
  }

  /** As the other, but always in a frame of its own size. */
  Message pack(Message exact, int first, byte[] marked) {
    double[][] estimate =
        bits == Double.SIZE
            ? exact.estimate()
            : Stream.of(exact.estimate())
                .map(lanes -> rounded(lanes, bits))
                .toArray(double[][]::new);
    double[] weight =
        bits == Double.SIZE ? exact.precision() : rounded(exact.precision(), weightBits());
    return new Message(
        exact.origin(),
        exact.iteration(),
        exact.hops(),
        estimate,
        weight,
        new Numbers(this, estimate, first, weight, marked));
  }

  /**
   * Returns a message's estimate, with a receiver's own entries for those that it does not carry.
   */
  static double[][] filledIn(Message message, double[][] own) {
    if (!(message.payload() instanceof Numbers numbers) || numbers.format().entries == own.length) {
      return message.estimate();
    }
    return IntStream.range(0, own.length)
        .mapToObj(
            m ->
                Math.floorMod(m - numbers.first(), own.length) < numbers.format().entries
                    ? message.estimate()[m]
                    : own[m])
        .toArray(double[][]::new);
  }

  public int bytes(boolean withWeight, int marked) {
    return (entries * bits + (withWeight ? weightBits() : 0)) / Byte.SIZE + marked;
  }

  private int weightBits() {
    return Math.max(Float.SIZE, bits);
  }

  private static double[] rounded(double[] lanes, int bits) {
    double[] rounded = new double[lanes.length];
    for (int lane = 0; lane < lanes.length; lane++) {
      double largest = bits == Float.SIZE ? Float.MAX_VALUE : LARGEST_HALF;
      double value = Math.max(-largest, Math.min(largest, lanes[lane]));
      int unit = halfExponent(value) - HALF_FRACTION_BITS;
      rounded[lane] =
          bits == Float.SIZE
              ? (float) value
              : Math.scalb(Math.rint(Math.scalb(value, -unit)), unit);
    }
    return rounded;
  }

  private static int halfExponent(double value) {
    return Math.max(LEAST_HALF_EXPONENT, Math.getExponent(value));
  }

  private static void put(ByteBuffer buffer, double value, int bits) {
    if (bits == Double.SIZE) {
      buffer.putDouble(value);
    } else if (bits == Float.SIZE) {
      buffer.putFloat((float) value);
    } else {
      // The leading 1 of a normal number carries into the exponent, which is what its bias needs.
      int exponent = halfExponent(value);
      int magnitude =
          ((exponent - LEAST_HALF_EXPONENT) << HALF_FRACTION_BITS)
              + (int) Math.scalb(Math.abs(value), HALF_FRACTION_BITS - exponent);
      buffer.putShort((short) (value < 0 ? magnitude | 0x8000 : magnitude));
    }
  }
}
