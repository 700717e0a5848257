package io.hopsim.settings;

import io.hopsim.core.InputException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/** The values of one case. A key that does not apply reads as its default, whatever was written. */
public interface Settings {
  /** Returns whether the key is written, with or without effect. */
  boolean isWritten(Key<?> key);

  /** Returns whether the key is written and has an effect. */
  boolean has(Key<?> key);

  /** Returns a key's value or its default, if it has either. */
  <T> Optional<T> find(Key<T> key);

  /** Returns the value of a key that has a default. */
  default <T> T get(Key<T> key) {
    return find(key).orElseThrow();
  }

  /** Returns the file that a key names. */
  Optional<Path> path(Key<String> key);

  /** Returns a message about a key, which starts with where it was written. */
  String describe(Key<?> key, String message);

  /** Returns an error about a key. */
  default InputException problem(Key<?> key, String message) {
    return new InputException(describe(key, message));
  }

  /** Runs a step, and puts any refusal down to a key. */
  default <T> T blaming(Key<?> key, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw problem(key, String.valueOf(e.getMessage()));
    }
  }
}
