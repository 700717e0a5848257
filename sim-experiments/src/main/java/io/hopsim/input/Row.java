package io.hopsim.input;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.DecimalMark;
import io.hopsim.input.internal.FileRow;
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
    return inner().text(column);
  }

  /** Returns a cell's number, or nothing if the cell is empty or marked as missing. */
  public OptionalDouble number(String column) {
    return inner().number(column);
  }

  /**
   * Returns a cell's number if it has one, which must pass a test that {@code expected} describes.
   */
  public OptionalDouble number(String column, DoublePredicate valid, String expected) {
    return inner().number(column, valid, expected);
  }

  /** Returns an error about this row. */
  public InputException problem(String message) {
    return inner().problem(message);
  }

  /** Runs an action on every row, and then reports all that it refused at once. */
  public static void forEach(List<Row> rows, Consumer<Row> action) {
    FileRow.forEach(rows, action);
  }

  static Row of(FileRow row) {
    return new Row(row.where(), row.cells(), Decimals.valueOf(row.decimals().name()));
  }

  private FileRow inner() {
    return new FileRow(where, cells, DecimalMark.valueOf(decimals.name()));
  }
}
