package io.hopsim.scenario;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  static StoredScenario of(List<Entry> entries, List<String> variants) {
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
            .filter(entry -> !entry.address().key().equals(Keys.STORED_PLANS))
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
        Keys.ALL.stream()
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
            + Keys.STORED_PLANS.name()
            + "="
            + PLANS
            + "\n\n# Left at their defaults:\n"
            + defaults;
    return new StoredScenario(
        text, Collections.unmodifiableMap(inputs), identity.add(settings.toString()).finish());
  }

  /** Returns text that is safe as one part of a path on any system. Safe text is left as it is. */
  public static String fileName(String text) {
    String safe =
        text.replaceAll("[^A-Za-z0-9._-]+", "_")
            .replaceFirst("^[.-]+", "_")
            .replaceFirst("(?i)^(con|prn|aux|nul|com\\d|lpt\\d)(?=\\.|$)", "_$1");
    return safe.isEmpty() ? "_" : safe.substring(0, Math.min(safe.length(), 100));
  }

  /**
   * Returns the name of a swept file in the results, which is the same wherever the file is kept.
   */
  static String sweptName(Path file) {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent()).getFileName();
    return fileName(String.valueOf(folder)) + "/" + fileName(file.getFileName().toString());
  }

  private static String store(Entry entry, Map<String, Path> inputs) {
    Path file = entry.path();
    String place =
        "inputs/"
            + new Digest().add(file).finish()
            + "/"
            + (entry.address().swept() ? sweptName(file) : fileName(file.getFileName().toString()));
    inputs.put(place, file);
    return place;
  }
}
