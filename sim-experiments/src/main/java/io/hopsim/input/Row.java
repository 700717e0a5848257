package io.hopsim.input;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.Cells;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;

/**
 * One row of a table, or one node or edge of a graph file. Cells go by their standard column name.
 *
 * @param where the file and line, for messages
 */
public record Row(String where, Map<String, String> cells, Decimals decimals) {

  /** Returns a cell's text, which is empty if there is none. */
  public String text(String column) {
    return cells.getOrDefault(column, "");
  }

  /** Returns a cell's number, or nothing if the cell is empty or marked as missing. */
  public OptionalDouble number(String column) {
    String text = text(column);
    try {
      return Cells.isMissing(text)
          ? OptionalDouble.empty()
          : OptionalDouble.of(decimals.parse(text));
    } catch (IllegalArgumentException e) {
      throw problem(column + ": " + e.getMessage());
    }
  }

  /**
   * Returns a cell's number if it has one, which must pass a test that {@code expected} describes.
   */
  public OptionalDouble number(String column, DoublePredicate valid, String expected) {
    OptionalDouble value = number(column);
    if (value.isPresent() && !valid.test(value.getAsDouble())) {
      throw problem(column + " is " + text(column) + ", but must be " + expected);
    }
    return value;
  }

  /** Returns an error about this row. */
  public InputException problem(String message) {
    return new InputException(where + ": " + message);
  }

  /** Runs an action on every row, and then reports all that it refused at once. */
  public static void forEach(List<Row> rows, Consumer<Row> action) {
    List<String> problems = new ArrayList<>();
    for (Row row : rows) {
      try {
        action.accept(row);
      } catch (InputException e) {
        problems.add(e.getMessage());
      }
    }
    InputException.throwIfAny(problems);
  }
}
