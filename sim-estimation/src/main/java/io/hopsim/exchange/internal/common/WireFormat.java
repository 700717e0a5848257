package io.hopsim.exchange.internal.common;

import java.nio.ByteBuffer;
import java.util.stream.Stream;

/**
 * How numbers go on the air. A weight takes 32 bits where entries take 16, since it spans many
 * decades.
 *
 * @param bits the size of an entry: 64, 32 or 16
 * @param dimension the entries of a whole estimate
 */
public record WireFormat(int bits, int dimension) {
  public static final double LARGEST_HALF = 65_504;
  public static final int LEAST_HALF_EXPONENT = -14;
  private static final int HALF_FRACTION_BITS = 10;

  public int entryBytes(int entries) {
    return entries * bits / Byte.SIZE;
  }

  public int weightBytes() {
    return weightBits() / Byte.SIZE;
  }

  /** Returns an estimate as receivers will read it. The arrays stay as they are. */
  public double[][] rounded(double[][] estimate) {
    return bits == Double.SIZE
        ? estimate
        : Stream.of(estimate).map(lanes -> rounded(lanes, bits)).toArray(double[][]::new);
  }

  /** Returns weights as receivers will read them. */
  public double[] roundedWeight(double[] weight) {
    return bits == Double.SIZE ? weight : rounded(weight, weightBits());
  }

  /** Writes lane 0 of some entries, which start at {@code first} and wrap round. */
  public void writeEntries(ByteBuffer buffer, double[][] estimate, int first, int count) {
    for (int m = first; m < first + count; m++) {
      put(buffer, estimate[m % dimension][0], bits);
    }
  }

  public void writeWeight(ByteBuffer buffer, double[] weight) {
    put(buffer, weight[0], weightBits());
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
