package io.hopsim.results;

import io.hopsim.results.internal.Digits;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Named columns of numbers or text. Numbers have ten significant digits, and NaN is an empty cell.
 */
public final class Table {
  /** A table with no rows or columns. */
  public static final Table EMPTY = new Builder(0).build();

  private final int rows;
  private final List<String> columns;
  private final Map<String, double[]> numbers;
  private final Map<String, List<String>> texts;

  private Table(Builder builder) {
    rows = builder.rows;
    columns = List.copyOf(builder.columns);
    numbers = Map.copyOf(builder.numbers);
    texts = Map.copyOf(builder.texts);
  }

  /** Returns a builder that starts with this table's columns. */
  public Builder toBuilder() {
    Builder builder = new Builder(rows);
    builder.columns.addAll(columns);
    builder.numbers.putAll(numbers);
    builder.texts.putAll(texts);
    return builder;
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the names of the columns. */
  public List<String> columns() {
    return columns;
  }

  /** Returns whether a column holds text. */
  public boolean isText(String column) {
    return texts.containsKey(column);
  }

  /** Returns a cell's number, unless the cell is empty or there is no such column. */
  public OptionalDouble number(String column, int row) {
    double[] values = numbers.get(column);
    return values == null || Double.isNaN(values[row])
        ? OptionalDouble.empty()
        : OptionalDouble.of(values[row]);
  }

  /** Returns a column's numbers, without its empty cells. */
  public DoubleStream numbers(String column) {
    return Arrays.stream(numbers.getOrDefault(column, new double[0]))
        .filter(value -> !Double.isNaN(value));
  }

  /** Returns a cell as it stands in the CSV file. */
  public String text(String column, int row) {
    List<String> values = texts.get(column);
    if (values != null) {
      return values.get(row);
    }
    OptionalDouble number = number(column, row);
    return number.isEmpty() ? "" : Digits.format(number.getAsDouble(), Digits.STORED);
  }

  /** Collects a table column by column. */
  public static final class Builder {
    private final int rows;
    private final Set<String> columns = new LinkedHashSet<>();
    private final Map<String, double[]> numbers = new HashMap<>();
    private final Map<String, List<String>> texts = new HashMap<>();

    /** Starts a table with this many rows. */
    public Builder(int rows) {
      this.rows = rows;
    }

    /** Sets a column, rounded as it will be stored. What is not finite becomes an empty cell. */
    public Builder numbers(String column, IntToDoubleFunction byRow) {
      columns.add(column);
      numbers.put(
          column, IntStream.range(0, rows).mapToDouble(byRow).map(Builder::round).toArray());
      return this;
    }

    /** Sets a column that has one value throughout. */
    public Builder number(String column, double value) {
      return numbers(column, row -> value);
    }

    /** Sets a column of text. */
    public Builder texts(String column, IntFunction<String> byRow) {
      columns.add(column);
      texts.put(column, IntStream.range(0, rows).mapToObj(byRow).toList());
      return this;
    }

    /** Sets a column that has one text throughout. */
    public Builder text(String column, String value) {
      return texts(column, row -> value);
    }

    /** Returns the table. */
    public Table build() {
      return new Table(this);
    }

    private static double round(double value) {
      if (!Double.isFinite(value)) {
        return Double.NaN;
      }
      return value == (int) value
          ? value + 0.0
          : Digits.rounded(value, Digits.STORED).doubleValue();
    }
  }
}
