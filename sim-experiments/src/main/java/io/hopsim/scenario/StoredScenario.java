package io.hopsim.scenario;

import io.hopsim.scenario.internal.plan.PlanKeys;
import io.hopsim.settings.internal.Entry;
import io.hopsim.settings.internal.FileNames;
import io.hopsim.settings.internal.Overlays;
import io.hopsim.settings.internal.Plugins;
import io.hopsim.settings.internal.PropertyLine;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A scenario as a result folder keeps it: one flat file that names only files inside that folder.
 *
 * @param inputs the files to copy, by their place in the folder
 * @param identity equal for two scenarios only if they describe the same study
 */
public record StoredScenario(String text, Map<String, Path> inputs, String identity) {
  /** The folder, beside the scenario, that holds the plans made for it. */
  public static final String PLANS = "plans";

  static StoredScenario of(Overlays overlays) {
    List<Entry> entries = overlays.entries;
    List<String> variants = overlays.variants;
    StringBuilder settings =
        new StringBuilder(
            variants.isEmpty() ? "" : PropertyLine.format("variants", String.join(", ", variants)));
    Map<String, Path> inputs = new TreeMap<>();
    Digest identity = new Digest();
    // Only the order of sweeps and variants means anything, so the rest is sorted.
    Comparator<Entry> order =
        Comparator.comparing(
            entry ->
                entry.address().swept() || !entry.address().variant().isEmpty()
                    ? "~"
                    : entry.address().toString());
    for (Entry entry :
        entries.stream()
            .sorted(order)
            .filter(entry -> !entry.address().key().equals(PlanKeys.STORED_PLANS))
            .toList()) {
      String value = entry.value();
      if (entry.isFile() && !value.isEmpty()) {
        value =
            entry.expand().stream()
                .map(single -> store(single, inputs))
                .collect(Collectors.joining(", "));
      } else if (!value.isEmpty()) {
        entry.expand().stream()
            .filter(single -> Plugins.isClassName(single.value()))
            .forEach(single -> identity.add(Plugins.code(single.value())));
      }
      settings.append(PropertyLine.format(entry.address().toString(), value));
    }
    String defaults =
        overlays.vocabulary.keys().stream()
            .filter(
                key ->
                    !key.fallback().isEmpty()
                        && entries.stream()
                            .noneMatch(entry -> entry.address().target().equals(key.name())))
            .map(key -> "# " + key.name() + "=" + key.fallback() + "\n")
            .collect(Collectors.joining());
    String text =
        "# Repeats this study: hopsim run scenario.properties --out FOLDER\n"
            + settings
            + PlanKeys.STORED_PLANS.name()
            + "="
            + PLANS
            + "\n\n# Left at their defaults:\n"
            + defaults;
    return new StoredScenario(
        text, Collections.unmodifiableMap(inputs), identity.add(settings.toString()).finish());
  }

  /** Returns text that is safe as one part of a path on any system. Safe text is left as it is. */
  public static String fileName(String text) {
    return FileNames.safe(text);
  }

  private static String store(Entry entry, Map<String, Path> inputs) {
    Path file = entry.path();
    String place =
        "inputs/"
            + new Digest().add(file).finish()
            + "/"
            + (entry.address().swept()
                ? FileNames.ofSwept(file)
                : fileName(file.getFileName().toString()));
    inputs.put(place, file);
    return place;
  }
}
