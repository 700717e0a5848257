package io.hopsim.settings;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A scenario key. This one declaration drives parsing, validation, warnings and the reference. */
public final class Key<T> {
  private final String name;
  private final Syntax<T> syntax;
  private final String fallback;
  private final String meaning;
  private final Scope scope;
  private final List<String> rivals;
  private final Function<Settings, Optional<String>> implied;

  private Key(
      String name,
      Syntax<T> syntax,
      String fallback,
      String meaning,
      Scope scope,
      List<String> rivals,
      Function<Settings, Optional<String>> implied) {
    this.name = name;
    this.syntax = syntax;
    this.fallback = fallback;
    this.meaning = meaning;
    this.scope = scope;
    this.rivals = rivals;
    this.implied = implied;
  }

  /**
   * Declares a key. If a {@link Choice} lists it, it applies only when that choice is made.
   *
   * @param name in lower case, such as {@code lazy.pause}
   * @param fallback the default as a user would write it; empty if there is none
   */
  public static <T> Key<T> of(String name, Syntax<T> syntax, String fallback, String meaning) {
    return new Key<>(
        name, syntax, fallback, meaning, Scope.ALWAYS, List.of(), settings -> Optional.empty());
  }

  /**
   * Returns this key as one that applies under a condition, or else with a choice that lists it.
   */
  public Key<T> when(Scope condition) {
    return new Key<>(name, syntax, fallback, meaning, condition, rivals, implied);
  }

  /** Returns this key as one that takes back weaker settings of other keys. */
  public Key<T> replacing(String... others) {
    return new Key<>(name, syntax, fallback, meaning, scope, List.of(others), implied);
  }

  /** Returns this key with a default that other keys can imply. */
  public Key<T> impliedBy(Function<Settings, Optional<String>> others) {
    return new Key<>(name, syntax, fallback, meaning, scope, rivals, others);
  }

  public String name() {
    return name;
  }

  public Syntax<T> syntax() {
    return syntax;
  }

  public String fallback() {
    return fallback;
  }

  /** Returns the default among some settings. */
  public String fallback(Settings settings) {
    return implied.apply(settings).orElse(fallback);
  }

  public String meaning() {
    return meaning;
  }

  public Scope scope() {
    return scope;
  }

  /** Returns the keys that this one takes back. */
  public List<String> rivals() {
    return rivals;
  }
}
