package io.hopsim.generated;

import io.hopsim.results.Outcome;
import io.hopsim.scenario.Scenario;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A generated scenario.
 *
 * @param shared the settings of all variants
 * @param variants each variant's own settings
 * @param sweeps the values of each swept key
 */
record Drawn(
    Map<String, String> shared,
    Map<String, Map<String, String>> variants,
    Map<String, String> sweeps) {
  /** Returns the lines of its properties file. */
  List<String> lines() {
    List<String> lines = new ArrayList<>(lines("", shared));
    lines.add("variants=" + String.join(", ", variants.keySet()));
    variants.forEach((name, own) -> lines.addAll(lines("variant." + name + ".", own)));
    lines.addAll(lines("sweep.", sweeps));
    return lines;
  }

  Scenario scenario() {
    return Scenario.named("drawn").withAll(lines());
  }

  /** Returns all the settings of one case, which the caller may change. */
  Map<String, String> settingsOf(Outcome outcome) {
    Map<String, String> settings = new LinkedHashMap<>(shared);
    settings.putAll(variants.get(outcome.variant()));
    settings.putAll(outcome.point());
    return settings;
  }

  static Scenario scenario(Map<String, String> settings) {
    return Scenario.named("drawn").withAll(lines("", settings));
  }

  private static List<String> lines(String prefix, Map<String, String> settings) {
    return settings.entrySet().stream()
        .map(entry -> prefix + entry.getKey() + "=" + entry.getValue())
        .toList();
  }
}
