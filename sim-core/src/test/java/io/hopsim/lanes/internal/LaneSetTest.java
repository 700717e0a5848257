package io.hopsim.lanes.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LaneSetTest {
  private static BitSet bits(LaneSet lanes) {
    BitSet bits = new BitSet();
    lanes.forEach(bits::set);
    return bits;
  }

  private static double[] marks(SplittableRandom random, int width) {
    double density = random.nextInt(5) / 4.0;
    return random.doubles(width).map(draw -> draw < density ? 1 : 0).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 63, 64, 65, 200, 256})
  void setsAgreeWithArraysOfMarks(int width) {
    SplittableRandom random = new SplittableRandom(width);
    for (int round = 0; round < 50; round++) {
      double[] x = marks(random, width);
      double[] y = marks(random, width);
      LaneSet a = LaneSet.of(x);
      LaneSet b = LaneSet.of(y);
      double[] copied = y.clone();
      a.copy(x, copied);
      double[] added = y.clone();
      a.add(added, 2);
      double[] spread = a.spread(3, new double[width]);
      for (int lane = 0; lane < width; lane++) {
        assertThat(a.and(b).contains(lane)).isEqualTo(x[lane] * y[lane] == 1);
        assertThat(a.or(b).contains(lane)).isEqualTo(x[lane] + y[lane] > 0);
        assertThat(a.without(b).contains(lane)).isEqualTo(x[lane] > y[lane]);
        assertThat(copied[lane]).isEqualTo(Math.max(x[lane], y[lane]));
        assertThat(added[lane]).isEqualTo(y[lane] + 2 * x[lane]);
        assertThat(spread[lane]).isEqualTo(3 * x[lane]);
      }
      int count = (int) Arrays.stream(x).sum();
      assertThat(LaneSet.greater(x, y)).isEqualTo(a.without(b));
      assertThat(bits(a).cardinality()).isEqualTo(a.size()).isEqualTo(count);
      assertThat(a.isEmpty()).isEqualTo(count == 0);
      assertThat(a.fills(width)).isEqualTo(count == width);
    }
  }

  @Test
  void everyLaneOfAWiderBatchCoversAllItsEntries() {
    LaneSet every = LaneSet.first(1000);
    double[] copied = new double[1000];
    every.copy(every.spread(1, new double[1000]), copied);
    every.add(copied, 1);
    assertThat(copied).containsOnly(2);
    assertThat(LaneSet.NONE.spread(1, copied)).containsOnly(0);
  }
}
