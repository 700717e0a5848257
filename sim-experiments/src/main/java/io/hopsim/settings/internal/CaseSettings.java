package io.hopsim.settings.internal;

import static java.util.Objects.requireNonNull;

import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The entries of one case, each parsed once. Not thread-safe. */
public final class CaseSettings implements Settings {
  private final Vocabulary vocabulary;
  private final Map<String, Entry> entries = new TreeMap<>();
  private final Map<String, Optional<?>> values = new HashMap<>();

  /** Takes entries that are neither swept nor empty. */
  public CaseSettings(Vocabulary vocabulary, Collection<Entry> entries) {
    this.vocabulary = vocabulary;
    entries.forEach(entry -> this.entries.put(entry.address().target(), entry));
  }

  public boolean applies(Key<?> key) {
    return vocabulary.scope(key).holds().test(this);
  }

  @Override
  public boolean isWritten(Key<?> key) {
    return entries.containsKey(key.name());
  }

  @Override
  public boolean has(Key<?> key) {
    return isWritten(key) && applies(key);
  }

  @Override
  @SuppressWarnings("unchecked") // A vocabulary has one key of each name.
  public <T> Optional<T> find(Key<T> key) {
    Optional<?> value = values.get(key.name());
    if (value == null) {
      String text = has(key) ? entry(key).value() : key.fallback(this);
      value = text.isEmpty() ? Optional.empty() : Optional.of(text).map(key.syntax().parser());
      values.put(key.name(), value);
    }
    return (Optional<T>) value;
  }

  @Override
  public Optional<Path> path(Key<String> key) {
    return has(key) ? Optional.of(entry(key).path()) : Optional.empty();
  }

  @Override
  public String describe(Key<?> key, String message) {
    return isWritten(key) ? entry(key).describe(message) : key.name() + ": " + message;
  }

  /** Returns the entries that have an effect, by name. */
  public List<Entry> effective() {
    return entries.values().stream().filter(entry -> applies(entry.address().key())).toList();
  }

  /** Returns the effective entries whose names start in one of these ways. */
  public List<Entry> under(String... prefixes) {
    return effective().stream()
        .filter(entry -> Stream.of(prefixes).anyMatch(entry.address().target()::startsWith))
        .toList();
  }

  /** Returns the effective entries of some keys and of the choices that they make, for a cache. */
  public List<Entry> of(List<Key<?>> keys) {
    List<Key<?>> all = new ArrayList<>(keys);
    for (Key<?> key : keys) {
      find(key).stream().flatMap(Vocabulary::choicesIn).forEach(made -> all.addAll(made.keys()));
    }
    return effective().stream().filter(entry -> all.contains(entry.address().key())).toList();
  }

  private Entry entry(Key<?> key) {
    return requireNonNull(entries.get(key.name()));
  }
}
