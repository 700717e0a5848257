package io.hopsim.export.mote;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.scenario.Scenario;
import io.hopsim.testing.Slow;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Links the program for each mote without a warning, and prints the sizes of docs/motes.md. */
class FootprintTest {
  /** The root of random20, which has the most links. */
  private static final int BUSIEST = 14;

  private static final String OPTIONS = Target.STRICT + " node.c -DHOPSIM_PAYLOAD_ONLY=1";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "mATC, budget.network=80, 7000",
    "sums, algorithm=aggregate, 7500",
    "sums with repair, algorithm=aggregate relay.repair=true, 14000",
    "sums with repair on TSCH, algorithm=aggregate relay.repair=true radio.mac=tsch, 17000",
  })
  @Slow
  void oneNodeFitsASmallMote(String name, String settings, int mostFlash) throws Exception {
    Trial.export(Scenario.load("config/random20.properties"), settings, folder);
    for (Target target : List.of(Target.CORTEX_M0, Target.CORTEX_M4F, Target.AVR)) {
      target.build(folder, "smallest.c", OPTIONS + " -DHOPSIM_ONLY_NODE=" + BUSIEST);
      Target.Size one = target.size(folder);
      System.out.println(name + " on " + target + ", one node: " + one);
      assertThat(one.flash()).isLessThan(mostFlash);

      // An AVR's pointers reach only the first 64 kB of its flash.
      if (target != Target.AVR || !settings.contains("tsch")) {
        target.build(folder, "smallest.c", OPTIONS);
        System.out.println(name + " on " + target + ", all nodes: " + target.size(folder));
        assertThat(target.size(folder).flash()).isGreaterThan(one.flash());
      }
    }
  }
}
