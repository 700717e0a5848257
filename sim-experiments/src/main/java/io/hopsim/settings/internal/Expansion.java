package io.hopsim.settings.internal;

import io.hopsim.core.InputException;
import io.hopsim.settings.Key;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Multiplies a scenario's variants and sweeps into the settings of each case. */
public final class Expansion {
  /** One variant at one sweep point, which gives the value of each swept key. */
  public record Point(String variant, Map<String, String> swept, CaseSettings settings) {}

  /** Variants times sweep points. */
  public static final int MOST_CASES = 2_000;

  private static final String UNNAMED = "default";

  private Expansion() {}

  /** Returns the cases, variant by variant, with the last sweep changing fastest. */
  public static List<Point> of(
      List<Entry> entries, List<String> listedVariants, Vocabulary vocabulary) {
    List<Point> points = new ArrayList<>();
    for (String variant : variants(entries, listedVariants)) {
      List<Entry> own =
          entries.stream().filter(entry -> entry.address().variant().equals(variant)).toList();
      List<Entry> all =
          Stream.concat(
                  entries.stream()
                      .filter(
                          entry ->
                              entry.address().variant().isEmpty()
                                  && own.stream()
                                      .noneMatch(
                                          mine -> mine.address().displaces(entry.address()))),
                  own.stream())
              .filter(entry -> !entry.value().isEmpty())
              .toList();
      List<List<Entry>> combinations = List.of(List.of());
      for (Entry sweep : all.stream().filter(entry -> entry.address().swept()).toList()) {
        List<Entry> values = sweep.expand();
        if (points.size() + (long) combinations.size() * values.size() > MOST_CASES) {
          throw new InputException(
              sweep.describe(
                  "variants times sweep points is over the limit of "
                      + MOST_CASES
                      + "; sweep fewer values"));
        }
        combinations =
            combinations.stream()
                .flatMap(
                    chosen ->
                        values.stream()
                            .map(
                                value -> Stream.concat(chosen.stream(), Stream.of(value)).toList()))
                .toList();
      }
      for (List<Entry> chosen : combinations) {
        Map<String, String> swept = new LinkedHashMap<>();
        chosen.forEach(
            entry ->
                swept.put(
                    entry.address().target(),
                    entry.isFile() ? FileNames.ofSwept(entry.path()) : entry.value()));
        points.add(
            new Point(
                variant,
                Collections.unmodifiableMap(swept),
                new CaseSettings(
                    vocabulary,
                    Stream.concat(
                            all.stream().filter(entry -> !entry.address().swept()), chosen.stream())
                        .toList())));
      }
    }
    if (points.size() > MOST_CASES
        || points.stream().map(point -> List.of(point.variant(), point.swept())).distinct().count()
            < points.size()) {
      throw new InputException(
          "a scenario may have up to "
              + MOST_CASES
              + " cases, and swept files need names that tell them apart");
    }
    return points;
  }

  /** Returns a warning for each entry that changes no case, and for variants that do not differ. */
  public static List<String> idle(List<Entry> entries, List<Point> points, Vocabulary vocabulary) {
    Set<Address> used =
        points.stream()
            .flatMap(point -> point.settings().effective().stream())
            .map(Entry::address)
            .collect(Collectors.toSet());
    List<String> warnings = new ArrayList<>();
    for (Entry entry : entries) {
      if (!entry.value().isEmpty() && !used.contains(entry.address())) {
        Key<?> key = entry.address().key();
        boolean inScope =
            points.stream()
                .anyMatch(
                    point ->
                        (entry.address().variant().isEmpty()
                                || entry.address().variant().equals(point.variant()))
                            && point.settings().applies(key));
        warnings.add(
            entry.describe(
                "has no effect; "
                    + (inScope
                        ? "a sweep or the variants override it"
                        : "it applies when " + vocabulary.scope(key).description())));
      }
    }
    List<String> plain =
        points.stream()
            .map(Point::variant)
            .distinct()
            .filter(
                variant ->
                    entries.stream().noneMatch(entry -> entry.address().variant().equals(variant)))
            .toList();
    if (plain.size() > 1) {
      warnings.add(
          "the variants "
              + String.join(" and ", plain)
              + " do not differ; add a line such as variant."
              + plain.get(1)
              + ".relay.mode=async");
    }
    return warnings;
  }

  private static List<String> variants(List<Entry> entries, List<String> listed) {
    List<String> named =
        listed.isEmpty()
            ? entries.stream()
                .map(entry -> entry.address().variant())
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList()
            : listed;
    return named.isEmpty() ? List.of(UNNAMED) : named;
  }
}
