package io.hopsim.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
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

  private static final MathContext DIGITS = new MathContext(10, RoundingMode.HALF_EVEN);

  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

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
    OptionalDouble number = number(column, row);
    return values != null
        ? values.get(row)
        : number.isEmpty() ? "" : format(number.getAsDouble(), DIGITS);
  }

  /**
   * Writes a number with no trailing zeros, and with an exponent only if it is very large or small.
   */
  static String format(double value, MathContext digits) {
    BigDecimal rounded = rounded(value, digits).stripTrailingZeros();
    return rounded.scale() < 0 && Math.abs(value) < 1e15
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /**
   * Scaling by an exact power of ten is many times faster, and as good unless it lands near a tie.
   */
  private static BigDecimal rounded(double value, MathContext digits) {
    int scale = digits.getPrecision() - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
    if (value != 0
        && scale >= 0
        && scale < POWERS_OF_TEN.length
        && digits.getPrecision() <= DIGITS.getPrecision()) {
      double scaled = Math.abs(value) * POWERS_OF_TEN[scale];
      if (Math.abs(scaled - Math.floor(scaled) - 0.5) > 1e-3
          && scaled >= POWERS_OF_TEN[digits.getPrecision() - 1]
          && scaled < POWERS_OF_TEN[digits.getPrecision()]) {
        return BigDecimal.valueOf(Math.round(Math.copySign(scaled, value)), scale);
      }
    }
    return BigDecimal.valueOf(value).round(digits);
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
      return !Double.isFinite(value)
          ? Double.NaN
          : value == (int) value ? value + 0.0 : rounded(value, DIGITS).doubleValue();
    }
  }
}
