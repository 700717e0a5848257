package io.hopsim.scenario;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * One variant at one sweep point.
 *
 * @param point the value of each swept key
 * @param setup what it would run, unless it cannot
 * @param problem why it cannot; empty if it can
 */
public record Case(
    String variant, Map<String, String> point, Optional<Setup> setup, String problem) {
  /** Returns the variant and the point, as in "sync, budget.network=5". */
  public String label() {
    return variant
        + point.entrySet().stream()
            .map(swept -> ", " + swept.getKey() + "=" + swept.getValue())
            .collect(Collectors.joining());
  }
}
