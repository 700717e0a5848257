package io.hopsim.scenario;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Per-node values, in which a column of the node table takes precedence over a key. */
record NodeValues(Settings settings, Site site, Consumer<String> warnings) {
  List<Double> positive(String column, Key<?> key, IntToDoubleFunction fallback) {
    return merge(site.column(column, value -> value >= 1e-100, "above 0"), column, key, fallback);
  }

  List<Double> amounts(String column, Key<?> key, IntToDoubleFunction fallback) {
    return merge(site.column(column, value -> value >= 0, "0 or more"), column, key, fallback);
  }

  List<Integer> counts(String column, Key<Optional<Integer>> key) {
    int fallback = settings.get(key).orElse(Integer.MAX_VALUE);
    return merge(
            site.column(
                column,
                value -> value >= 0 && value == Math.rint(value),
                "a whole number, 0 or more"),
            column,
            key,
            node -> fallback)
        .stream()
        .map(Double::intValue)
        .toList();
  }

  private List<Double> merge(
      List<OptionalDouble> cells, String column, Key<?> key, IntToDoubleFunction fallback) {
    if (settings.has(key) && cells.stream().allMatch(OptionalDouble::isPresent)) {
      warnings.accept(
          settings.describe(key, "has no effect; the node table gives every node's " + column));
    }
    return IntStream.range(0, cells.size())
        .mapToObj(node -> cells.get(node).orElseGet(() -> fallback.applyAsDouble(node)))
        .toList();
  }
}
