package io.hopsim.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReleasedApiTest {
  @Test
  void theEntryPointStays() throws NoSuchMethodException {
    assertThat(SparkMain.class.getMethod("main", String[].class).toString())
        .isEqualTo("public static void io.hopsim.spark.SparkMain.main(java.lang.String[])");
  }
}
