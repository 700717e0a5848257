package io.hopsim.input.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The meanings that a scenario gives to a file's columns, attributes or variables.
 *
 * @param key the scenario's key, for advice
 * @param meanings by heading, or by place from 1; "-" skips a column
 */
public record ColumnNames(String key, Map<String, String> meanings) {
  /** The key for node tables. */
  public static final String NODES = "network.node-columns";

  /** The key for link tables. */
  public static final String LINKS = "network.link-columns";

  /** The key for recordings. */
  public static final String SAMPLES = "data.columns";

  public static ColumnNames none(String key) {
    return new ColumnNames(key, Map.of());
  }

  /** Reads meanings in the order of the columns, or else as {@code meaning=heading}. */
  public static ColumnNames parse(String key, List<String> items) {
    Map<String, String> meanings = new LinkedHashMap<>();
    for (String item : items) {
      String[] sides = item.replace("\"", "").split("=", 2);
      if (item.contains("=") != items.get(0).contains("=")) {
        throw new IllegalArgumentException(
            "list the columns in order, as in id, x, y, or name each, as in x=east, y=north");
      }
      String source = sides.length == 1 ? Integer.toString(meanings.size() + 1) : sides[1].strip();
      if (meanings.put(source, sides[0].strip()) != null) {
        throw new IllegalArgumentException("the column " + source + " has two meanings; keep one");
      }
    }
    return new ColumnNames(key, Collections.unmodifiableMap(meanings));
  }

  public boolean isEmpty() {
    return meanings.isEmpty();
  }

  /** Returns the last place that is named, if all columns are named by place, and else 0. */
  public int places() {
    return meanings.keySet().stream().allMatch(source -> source.matches("[1-9]\\d{0,4}"))
        ? meanings.keySet().stream().mapToInt(Integer::parseInt).max().orElse(0)
        : 0;
  }
}
