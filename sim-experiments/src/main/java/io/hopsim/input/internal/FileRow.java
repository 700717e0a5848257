package io.hopsim.input.internal;

import io.hopsim.core.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * One row of a table, or one node or edge of a graph file. Cells go by their standard column name.
 *
 * @param where the file and line, for messages
 */
public record FileRow(String where, Map<String, String> cells, DecimalMark decimals) {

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
  public static <R> void forEach(List<R> rows, Consumer<R> action) {
    List<String> problems = new ArrayList<>();
    for (R row : rows) {
      try {
        action.accept(row);
      } catch (InputException e) {
        problems.add(e.getMessage());
      }
    }
    InputException.throwIfAny(problems);
  }

  /** Returns this row with one cell set. */
  public FileRow with(String column, String text) {
    Map<String, String> changed = new HashMap<>(cells);
    changed.put(column, text);
    return new FileRow(where, Map.copyOf(changed), decimals);
  }

  /** Returns nodes with ids that count from {@code first}. */
  public static List<FileRow> numbered(List<FileRow> nodes, int first) {
    return IntStream.range(0, nodes.size())
        .mapToObj(i -> nodes.get(i).with("id", Integer.toString(first + i)))
        .toList();
  }
}
