package io.hopsim.generated;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.scenario.internal.CaseFactory;
import io.hopsim.testing.Slow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A few dozen generated scenarios. {@code benchmarks/run scenarios} checks thousands. */
class GeneratedScenariosTest {
  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Boolean.getBoolean("slow") ? 72 : 5);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyInvariantHolds(long seed) throws IOException {
    Drawn drawn = ScenarioGenerator.draw(seed, folder);
    assertThat(Invariants.check(drawn, folder, seed).broken())
        .as(String.join("\n", drawn.lines()))
        .isEmpty();
  }

  /** A new key fails here until the generator draws it. */
  @Test
  @Slow
  void theGeneratorDrawsEveryKey() throws IOException {
    Set<String> missing = new TreeSet<>();
    CaseFactory.VOCABULARY.keys().forEach(key -> missing.add(key.name()));
    CaseFactory.VOCABULARY.changes().forEach(key -> missing.add("at." + key.name()));
    // A result folder's own scenario has this, so each rerun uses it.
    missing.remove("planner.stored-plans");
    for (long seed = 1; seed <= 2000 && !missing.isEmpty(); seed++) {
      for (String line : ScenarioGenerator.draw(seed, folder).lines()) {
        missing.remove(
            line.replaceFirst("=.*", "")
                .replaceFirst("^(variant\\.\\w+|sweep)\\.", "")
                .replaceFirst("^at\\.\\d+", "at"));
      }
    }
    assertThat(missing).isEmpty();
  }
}
