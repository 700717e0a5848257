package io.hopsim.exchange.internal.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Numbers of 16 bits, against a table of all that IEEE 754 defines. */
class WireFormatTest {
  private static final WireFormat HALF = new WireFormat(16, 1);

  /** By code, every finite half that is not negative. */
  private static final double[] HALVES =
      IntStream.range(0, 0x7c00)
          .mapToDouble(
              code ->
                  code < 1024
                      ? Math.scalb((double) code, -24)
                      : Math.scalb(1 + code % 1024 / 1024.0, code / 1024 - 15))
          .toArray();

  private static double rounded(double value) {
    return HALF.rounded(new double[][] {{value}})[0][0];
  }

  @Test
  void everyHalfIsWrittenAsItsCode() {
    for (int code = 1; code < HALVES.length; code++) {
      ByteBuffer buffer = ByteBuffer.allocate(4);
      HALF.writeEntries(buffer, new double[][] {{HALVES[code]}}, 0, 1);
      HALF.writeEntries(buffer, new double[][] {{-HALVES[code]}}, 0, 1);
      assertThat(buffer.getInt(0)).isEqualTo(code << 16 | 0x8000 | code);
    }
  }

  @Test
  void aNumberGoesToTheNearestHalfAndATieToTheEvenOne() {
    for (int code = 0; code + 1 < HALVES.length; code++) {
      double middle = (HALVES[code] + HALVES[code + 1]) / 2;
      assertThat(
              new double[] {
                rounded(Math.nextDown(middle)), rounded(middle), rounded(Math.nextUp(middle))
              })
          .containsExactly(HALVES[code], HALVES[code + code % 2], HALVES[code + 1]);
    }
    assertThat(rounded(-1e9)).isEqualTo(-65_504);
  }
}
