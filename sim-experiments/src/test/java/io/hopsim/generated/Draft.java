package io.hopsim.generated;

import java.util.LinkedHashMap;
import java.util.Map;

/** Settings that are being drawn. */
final class Draft {
  final Map<String, String> settings = new LinkedHashMap<>();
  private final Dice dice;

  Draft(Dice dice) {
    this.dice = dice;
  }

  /** Sets a key to one of some values, and returns that. */
  String set(String key, Object... values) {
    settings.put(key, dice.oneOf(values).toString());
    return settings.get(key);
  }

  /** Sets a key by chance, and returns whether it did. */
  boolean maybe(double probability, String key, Object... values) {
    boolean happens = dice.chance(probability);
    if (happens) {
      set(key, values);
    }
    return happens;
  }

  boolean has(String key) {
    return settings.containsKey(key);
  }

  boolean is(String key, String value) {
    return value.equals(settings.get(key));
  }
}
