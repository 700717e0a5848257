package io.hopsim.report.internal.canvas;

import io.hopsim.results.Outcome;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chooses the few items that a figure has room for. */
public final class Sampling {
  private Sampling() {}

  /** Returns at most {@code most} items, evenly spaced from the first to the last. */
  public static <T> List<T> spread(List<T> items, int most) {
    if (items.size() <= most) {
      return items;
    } else if (most == 1) {
      return List.of(items.get(items.size() / 2));
    }
    return IntStream.range(0, most)
        .mapToObj(i -> items.get((int) Math.round(i * (items.size() - 1.0) / (most - 1))))
        .toList();
  }

  /** Picks the same few sweep points from each variant, and leaves out a sweep's silent start. */
  public static List<Outcome> sample(List<Outcome> outcomes, int most) {
    Collection<List<Outcome>> variants =
        outcomes.stream()
            .collect(
                Collectors.groupingBy(Outcome::variant, LinkedHashMap::new, Collectors.toList()))
            .values();
    long swept = variants.stream().filter(cases -> cases.size() > 1).count();
    int each = (int) Math.max(1, (most - (variants.size() - swept)) / Math.max(1, swept));
    List<Outcome> picked = new ArrayList<>();
    for (List<Outcome> cases : variants) {
      int start = cases.size() > 2 * each ? cases.size() / 6 : 0;
      picked.addAll(spread(cases.subList(start, cases.size()), each));
    }
    return spread(picked, most);
  }
}
