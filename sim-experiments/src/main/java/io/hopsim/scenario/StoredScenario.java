package io.hopsim.scenario;

import io.hopsim.scenario.internal.plan.PlanKeys;
import io.hopsim.settings.Key;
import io.hopsim.settings.internal.Address;
import io.hopsim.settings.internal.Entry;
import io.hopsim.settings.internal.FileNames;
import io.hopsim.settings.internal.Overlays;
import io.hopsim.settings.internal.Plugins;
import io.hopsim.settings.internal.PropertyLine;
import java.nio.file.Path;
import java.util.ArrayList;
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

    List<Entry> sorted = new ArrayList<>(entries);
    sorted.removeIf(entry -> entry.address().key().equals(PlanKeys.STORED_PLANS));
    sorted.sort(Comparator.comparing(entry -> sortKey(entry.address())));
    for (Entry entry : sorted) {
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
    StringBuilder defaults = new StringBuilder();
    List<String> written = entries.stream().map(entry -> entry.address().target()).toList();
    for (Key<?> key : overlays.vocabulary.keys()) {
      if (!key.fallback().isEmpty() && !written.contains(key.name())) {
        defaults.append("# " + key.name() + "=" + key.fallback() + "\n");
      }
    }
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
    String name =
        entry.address().swept() ? entry.shownValue() : fileName(file.getFileName().toString());
    String place = "inputs/" + new Digest().add(file).finish() + "/" + name;
    inputs.put(place, file);
    return place;
  }

  /** Only the order of sweeps and variants means anything, so they keep it, after the rest. */
  private static String sortKey(Address address) {
    return address.swept() || !address.variant().isEmpty() ? "~" : address.toString();
  }
}
