package io.hopsim.scenario.internal.site;

import io.hopsim.input.internal.FileRow;
import io.hopsim.settings.Key;
import io.hopsim.settings.internal.CaseSettings;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Per-node values, in which a column of the node table takes precedence over a key. */
public record NodeValues(CaseSettings settings, Deployment site, Consumer<String> warnings) {
  private static final Pattern PHYSICAL = Pattern.compile("(?i).*([jw]|[aw]h|ah.*v)");
  private static final Pattern WORDED = Pattern.compile("(?i)unlimited|.*broadcasts?");

  public List<Double> positive(String column, Key<?> key, IntToDoubleFunction fallback) {
    return merge(site.column(column, value -> value >= 1e-100, "above 0"), column, key, fallback);
  }

  /**
   * Reads a column whose cells are numbers, or else are written as the key is, such as "5mJ".
   *
   * @param toEnergy turns a node and a value of the key into an energy
   */
  public <T> List<Double> energies(
      String column, Key<T> key, ToDoubleBiFunction<Integer, T> toEnergy) {
    List<OptionalDouble> cells = new ArrayList<>();
    Iterator<Integer> nodes = IntStream.range(0, site.rows().size()).iterator();
    FileRow.forEach(
        site.rows(),
        row -> {
          int node = nodes.next();
          String text = row.text(column);
          if (!isPhysical(text) && !WORDED.matcher(text).matches()) {
            cells.add(row.number(column, value -> value >= 0, "0 or more"));
            return;
          }
          try {
            cells.add(
                OptionalDouble.of(toEnergy.applyAsDouble(node, key.syntax().parser().apply(text))));
          } catch (IllegalArgumentException e) {
            throw row.problem(column + ": " + e.getMessage());
          }
        });
    T fallback = settings.get(key);
    return merge(cells, column, key, node -> toEnergy.applyAsDouble(node, fallback));
  }

  public List<Integer> counts(String column, Key<Optional<Integer>> key) {
    int fallback = settings.get(key).orElse(Integer.MAX_VALUE);
    List<OptionalDouble> cells =
        site.column(
            column, value -> value >= 0 && value == Math.rint(value), "a whole number, 0 or more");
    return merge(cells, column, key, node -> fallback).stream().map(Double::intValue).toList();
  }

  /** Warns about a key, starting with where it was written. */
  public void warn(Key<?> key, String message) {
    warnings.accept(settings.describe(key, message));
  }

  private List<Double> merge(
      List<OptionalDouble> cells, String column, Key<?> key, IntToDoubleFunction fallback) {
    if (settings.has(key) && cells.stream().allMatch(OptionalDouble::isPresent)) {
      warn(key, "has no effect; the node table gives every node's " + column);
    }
    return IntStream.range(0, cells.size())
        .mapToObj(node -> cells.get(node).orElseGet(() -> fallback.applyAsDouble(node)))
        .toList();
  }

  /** Returns whether an energy is written with a physical unit. */
  public static boolean isPhysical(String energy) {
    return PHYSICAL.matcher(energy).matches();
  }
}
