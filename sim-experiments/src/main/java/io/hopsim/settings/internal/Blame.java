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

  /**
   * Returns a refusal that stays this key's, even if it is thrown {@link #during} another's step.
   */
  public RuntimeException insisting(String message) {
    return new Assigned(problem(message));
  }

  private static final class Assigned extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final InputException refusal;

    Assigned(InputException refusal) {
      this.refusal = refusal;
    }
  }

  /** Runs a step, and puts any refusal down to the key. */
  public <T> T during(Supplier<T> step) {
    try {
      return step.get();
    } catch (Assigned e) {
      throw e.refusal;
    } catch (InputException e) {
      throw problem(e.getMessage());
    }
  }
}
