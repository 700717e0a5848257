package io.hopsim.scenario;

import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A scenario key. This one declaration drives parsing, validation and the reference.
 *
 * @param fallback the default as a user would write it; empty if there is none
 * @param scope when the key has any effect
 */
record Key<T>(String name, Syntax<T> syntax, String fallback, String meaning, Scope scope) {
  /**
   * A kind of value.
   *
   * @param parser throws IllegalArgumentException with a message for the user
   */
  record Syntax<T>(String description, Function<String, T> parser) {}

  /** A condition on the other keys, in words and in code. */
  record Scope(String description, Predicate<Settings> holds) {
    static final Scope ALWAYS = new Scope("", settings -> true);
  }
}
