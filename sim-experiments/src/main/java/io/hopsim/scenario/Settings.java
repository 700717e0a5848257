package io.hopsim.scenario;

import io.hopsim.core.InputException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The values of one case. A key outside its scope reads as its default, whatever was written. */
final class Settings {
  private final Map<String, Entry> entries = new TreeMap<>();

  Settings(Collection<Entry> entries) {
    entries.forEach(entry -> this.entries.put(entry.address().target(), entry));
  }

  boolean isWritten(Key<?> key) {
    return entries.containsKey(key.name());
  }

  /** Returns whether the key is written and has an effect. */
  boolean has(Key<?> key) {
    return isWritten(key) && key.scope().holds().test(this);
  }

  <T> Optional<T> find(Key<T> key) {
    String text = has(key) ? entry(key).value() : key.fallback();
    return text.isEmpty() ? Optional.empty() : Optional.of(key.syntax().parser().apply(text));
  }

  <T> T get(Key<T> key) {
    return find(key).orElseThrow();
  }

  boolean is(Key<String> key, String... values) {
    return List.of(values).contains(get(key));
  }

  Optional<Path> path(Key<String> key) {
    return has(key) ? Optional.of(entry(key).path()) : Optional.empty();
  }

  /** Returns the entries that have an effect, by name. */
  List<Entry> effective() {
    return entries.values().stream()
        .filter(entry -> entry.address().key().scope().holds().test(this))
        .toList();
  }

  /** Returns the effective entries whose names start in one of these ways, as a key for a cache. */
  List<Entry> under(String... prefixes) {
    return effective().stream()
        .filter(entry -> Stream.of(prefixes).anyMatch(entry.address().target()::startsWith))
        .toList();
  }

  /** Returns a message about a key, which starts with where it was written. */
  String describe(Key<?> key, String message) {
    return isWritten(key) ? entry(key).describe(message) : key.name() + ": " + message;
  }

  InputException problem(Key<?> key, String message) {
    return new InputException(describe(key, message));
  }

  /** Runs a step, and puts any refusal down to a key. */
  <T> T blaming(Key<?> key, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw problem(key, e.getMessage());
    }
  }

  private Entry entry(Key<?> key) {
    return Objects.requireNonNull(entries.get(key.name()));
  }
}
