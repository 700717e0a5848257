package io.hopsim.generated;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.testing.Slow;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChurnTest {
  @Slow
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aDesignComesThroughAFifthOfItsNodesFailing(int seed) {
    Churn.Finding found = Churn.measure(Churn.generated(25, seed), seed);
    assertThat(found.after()).isBetween(-0.5, 0.5);
    assertThat(found.during()).isLessThan(3);
  }
}
