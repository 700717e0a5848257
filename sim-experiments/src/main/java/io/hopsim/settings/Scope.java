package io.hopsim.settings;

import java.util.function.Predicate;

/** A condition on the other keys, in words and in code. */
public record Scope(String description, Predicate<Settings> holds) {
  /** No condition. */
  public static final Scope ALWAYS = new Scope("", settings -> true);

  /** Holds if a key is set. */
  public static Scope isSet(Key<?> key) {
    return new Scope(key.name() + " is set", settings -> settings.has(key));
  }

  /** Holds if either condition does. */
  public Scope or(Scope other) {
    return new Scope(description + ", or " + other.description, holds.or(other.holds));
  }
}
