package io.hopsim.settings.internal;

import io.hopsim.core.InputException;
import io.hopsim.settings.Key;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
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
      List<Entry> all = entriesOf(variant, entries);
      List<List<Entry>> combinations = List.of(List.of());
      for (Entry sweep : all.stream().filter(entry -> entry.address().swept()).toList()) {
        List<Entry> values = sweep.expand();
        if (points.size() + (long) combinations.size() * values.size() > MOST_CASES) {
          String excess = "variants times sweep points is over the limit of " + MOST_CASES;
          throw new InputException(sweep.describe(excess + "; sweep fewer values"));
        }
        combinations = extended(combinations, values);
      }
      for (List<Entry> chosen : combinations) {
        points.add(point(variant, all, chosen, vocabulary));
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

  /** Returns the common entries that a variant leaves standing, and then its own. */
  private static List<Entry> entriesOf(String variant, List<Entry> entries) {
    List<Entry> own = ownedBy(variant, entries);
    List<Entry> all = new ArrayList<>(ownedBy("", entries));
    for (Entry mine : own) {
      all.removeIf(common -> mine.address().displaces(common.address()));
    }
    all.addAll(own);
    all.removeIf(entry -> entry.value().isEmpty());
    return all;
  }

  private static List<Entry> ownedBy(String variant, List<Entry> entries) {
    return entries.stream().filter(entry -> entry.address().variant().equals(variant)).toList();
  }

  private static List<List<Entry>> extended(List<List<Entry>> combinations, List<Entry> values) {
    List<List<Entry>> longer = new ArrayList<>();
    for (List<Entry> chosen : combinations) {
      for (Entry value : values) {
        longer.add(Stream.concat(chosen.stream(), Stream.of(value)).toList());
      }
    }
    return longer;
  }

  private static Point point(
      String variant, List<Entry> all, List<Entry> chosen, Vocabulary vocabulary) {
    Map<String, String> swept = new LinkedHashMap<>();
    chosen.forEach(entry -> swept.put(entry.address().target(), entry.shownValue()));
    List<Entry> entries = new ArrayList<>(all);
    entries.removeIf(entry -> entry.address().swept());
    entries.addAll(chosen);
    return new Point(
        variant, Collections.unmodifiableMap(swept), new CaseSettings(vocabulary, entries));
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
        String owner = entry.address().variant();
        boolean inScope =
            points.stream()
                .filter(point -> owner.isEmpty() || owner.equals(point.variant()))
                .anyMatch(point -> point.settings().applies(key));
        String scope = "it applies when " + vocabulary.scope(key).description();
        String reason = inScope ? "a sweep or the variants override it" : scope;
        warnings.add(entry.describe("has no effect; " + reason));
      }
    }
    List<String> plain = new ArrayList<>(points.stream().map(Point::variant).distinct().toList());
    entries.forEach(entry -> plain.remove(entry.address().variant()));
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
    Set<String> named = new LinkedHashSet<>(listed);
    if (listed.isEmpty()) {
      entries.forEach(entry -> named.add(entry.address().variant()));
      named.remove("");
    }
    return named.isEmpty() ? List.of(UNNAMED) : List.copyOf(named);
  }
}
