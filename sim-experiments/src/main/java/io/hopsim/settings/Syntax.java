package io.hopsim.settings;

import java.util.List;
import java.util.function.Function;

/**
 * A kind of value. {@link Values} has the usual ones.
 *
 * @param parser throws IllegalArgumentException with a message for the user
 * @param choices those that are built in, if the value is a choice
 */
public record Syntax<T>(
    String description, Function<String, T> parser, List<? extends Choice> choices) {
  /** Describes a value that is no choice. */
  public Syntax(String description, Function<String, T> parser) {
    this(description, parser, List.of());
  }
}
