package io.hopsim.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;

class LaneStreamsTest {
  @Test
  void everyLaneGivesWhatTheLibraryGives() {
    RandomStreams streams = new RandomStreams(7);
    LaneStreams lanes = streams.streams(3, 5, 2, "test");
    List<UniformRandomProvider> plain =
        IntStream.range(3, 8).mapToObj(trial -> streams.stream(trial, 2, "test")).toList();
    double[] drawn = new double[5];
    double[] asked = {1, 0, 1, 1, 0};
    for (int i = 0; i < 20_000; i++) {
      lanes.gaussians(drawn, new long[5]);
      assertThat(drawn)
          .isEqualTo(
              plain.stream()
                  .mapToDouble(stream -> ZigguratSampler.NormalizedGaussian.of(stream).sample())
                  .toArray());
      lanes.tosses(0.3, asked, drawn);
      assertThat(drawn)
          .isEqualTo(
              IntStream.range(0, 5)
                  .mapToDouble(
                      lane -> asked[lane] == 1 && plain.get(lane).nextDouble() < 0.3 ? 1 : 0)
                  .toArray());
    }
  }
}
