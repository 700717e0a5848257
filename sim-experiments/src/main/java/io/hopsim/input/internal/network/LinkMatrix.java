package io.hopsim.input.internal.network;

import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.graph.GraphBuilder;
import io.hopsim.input.internal.table.Column;
import io.hopsim.topology.Layouts;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/**
 * Turns a square matrix into links from each row's node to each column's.
 *
 * @param named what the scenario says that the entries are
 */
record LinkMatrix(InputFile file, List<String> ids, Optional<Column> named) {
  /** Takes a matrix's entries. Zero and NaN are no link. */
  interface Entries {
    void accept(int row, int column, double value);
  }

  /** Returns the entries of a full matrix, row by row. */
  static Consumer<Entries> dense(int size, ToDoubleBiFunction<Integer, Integer> value) {
    return entries -> {
      for (int row = 0; row < size; row++) {
        for (int column = 0; column < size; column++) {
          entries.accept(row, column, value.applyAsDouble(row, column));
        }
      }
    };
  }

  void addTo(GraphBuilder graph, Consumer<Entries> matrix) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    Set<Integer> sides = new HashSet<>();
    double[] rowSums = new double[ids.size()];
    double[] columnSums = new double[ids.size()];
    matrix.accept(
        (row, column, value) -> {
          if (value != 0 && Double.isFinite(value)) {
            sides.add(Integer.signum(column - row));
            rowSums[row] += value;
            columnSums[column] += value;
            if (row != column) {
              range.accept(value);
            }
          }
        });
    if (range.getCount() > Layouts.MAX_LINKS) {
      throw file.problem(
          "over the limit of " + Layouts.MAX_LINKS + " one-way links; use a part of the network");
    }
    boolean weights =
        sides.contains(0)
            && Stream.of(rowSums, columnSums)
                .anyMatch(sums -> Arrays.stream(sums).allMatch(sum -> Math.abs(sum - 1) < 1e-3));
    String meaning = named.map(Column::meaning).orElseGet(() -> meaning(range, weights));
    boolean triangular = sides.contains(1) != sides.contains(-1);
    if (triangular) {
      file.account()
          .guessed(
              "the matrix is triangular because its links are two-way",
              "otherwise set network.directed=true");
    } else {
      file.account().assumed("each row sends to each column");
    }
    file.account().format(meaning + " matrix");
    double factor = named.flatMap(Column::factor).orElse(1.0);
    ids.forEach(graph::node);
    matrix.accept(
        (row, column, value) -> {
          if (value != 0 && Double.isFinite(value) && row != column) {
            graph.edge(
                ids.get(row),
                ids.get(column),
                !triangular,
                meaning.equals("adjacency")
                    ? Map.of()
                    : Map.of(meaning, Double.toString(value * factor)));
          }
        });
  }

  private String meaning(DoubleSummaryStatistics range, boolean weights) {
    String advice =
        ColumnNames.LINKS + " says what they are: adjacency, delivery, delivery (%), gain or rssi";
    if (range.getMin() >= 1 && range.getMax() <= 1) {
      return "adjacency";
    } else if (weights) {
      file.account()
          .guessed(
              "entries that add up to 1 are combination weights, which only mark the links",
              advice);
      return "adjacency";
    } else if (range.getMin() > 0 && range.getMax() <= 1) {
      file.account().assumed("the entries are deliveries");
      return "delivery";
    } else if (range.getMax() < -1) {
      file.account().guessed("the entries are gains in dB", advice);
      return "gain";
    }
    throw file.problem(
        "the matrix has entries from "
            + range.getMin()
            + " to "
            + range.getMax()
            + ", which could mean several things; "
            + advice);
  }
}
