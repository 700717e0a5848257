package io.hopsim.settings.internal;

import io.hopsim.core.InputException;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import java.util.function.Supplier;

/** Where a key was written, kept for refusals that come after the settings have been read. */
public record Blame(String prefix) {
  public static Blame of(Settings settings, Key<?> key) {
    return new Blame(settings.describe(key, ""));
  }

  public InputException problem(String message) {
    return new InputException(prefix + message);
  }

  /** Runs a step, and puts any refusal down to the key. */
  public <T> T during(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw problem(e.getMessage());
    }
  }
}
