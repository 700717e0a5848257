package io.hopsim.input.internal.samples;

import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.MatVariables;
import io.hopsim.input.internal.table.Column;
import io.hopsim.input.internal.table.Columns;
import io.hopsim.input.internal.table.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import us.hebi.matlab.mat.types.Matrix;

/** Readings in a MAT file: d by node and iteration, and u with one more dimension, in any order. */
final class MatSamples {
  private MatSamples() {}

  static Readings read(InputFile file, ColumnNames names, int nodes) {
    MatVariables variables = MatVariables.of(file);
    List<String> headings = List.copyOf(variables.arrays().keySet());
    List<Column> list =
        Schema.SAMPLES.interpret(headings, names).stream()
            .map(
                column ->
                    new Column(
                        column.heading(),
                        headings.size() == 1
                            ? "d"
                            : column.meaning().matches("d|u_1|-")
                                ? column.meaning().replace("_1", "")
                                : "",
                        ""))
            .toList();
    Function<String, Optional<Matrix>> find =
        meaning ->
            list.stream()
                .filter(column -> column.meaning().equals(meaning))
                .findFirst()
                .map(column -> variables.array(file, column.heading()));
    Matrix d =
        find.apply("d")
            .filter(
                matrix ->
                    matrix.getNumDimensions() == 2
                        && (matrix.getNumRows() == nodes || matrix.getNumCols() == nodes))
            .orElseThrow(
                () ->
                    file.problem(
                        "needs a matrix d with a row or a column for each of "
                            + nodes
                            + " nodes, but has "
                            + variables.listing()
                            + "; name it, as in "
                            + ColumnNames.SAMPLES
                            + "=d=NAME, u=NAME"));
    new Columns(Schema.SAMPLES, list).explain(file, names);
    boolean byRow = d.getNumRows() == nodes;
    int iterations = byRow ? d.getNumCols() : d.getNumRows();
    file.account()
        .assumed(
            "the " + (byRow ? "rows" : "columns") + " of d are the nodes, in the network's order");
    if (iterations == nodes) {
      file.account()
          .guessed("nodes come before iterations in d, which is square", "otherwise transpose it");
    }
    Optional<Matrix> u = find.apply("u");
    int[] strides =
        u.map(matrix -> strides(file, matrix, nodes, iterations, byRow)).orElse(new int[3]);
    int dimension =
        u.map(matrix -> matrix.getNumElements() / Math.max(1, nodes * iterations)).orElse(0);
    Readings readings = new Readings(nodes, 1 + dimension, false);
    for (int node = 0; node < nodes; node++) {
      for (int iteration = 0; iteration < iterations; iteration++) {
        double[] values = new double[1 + dimension];
        values[0] = byRow ? d.getDouble(node, iteration) : d.getDouble(iteration, node);
        for (int m = 0; m < dimension; m++) {
          values[1 + m] =
              u.orElseThrow()
                  .getDouble(node * strides[0] + iteration * strides[1] + m * strides[2]);
        }
        readings.add(node, iteration, values);
      }
    }
    return readings;
  }

  /** Returns how far apart nodes, iterations and components are in u's column-major storage. */
  private static int[] strides(
      InputFile file, Matrix u, int nodes, int iterations, boolean nodesFirst) {
    int[] size = {
      u.getNumRows(), u.getNumCols(), u.getNumDimensions() > 2 ? u.getDimensions()[2] : 1
    };
    List<int[]> orders =
        Stream.of("012", "021", "120", "102", "201", "210")
            .map(order -> order.chars().map(digit -> digit - '0').toArray())
            .map(order -> nodesFirst ? order : new int[] {order[1], order[0], order[2]})
            .filter(
                order ->
                    u.getNumDimensions() <= 3
                        && size[order[0]] == nodes
                        && size[order[1]] == iterations)
            .toList();
    if (orders.isEmpty()) {
      throw file.problem(
          "u must have the "
              + nodes
              + " nodes and "
              + iterations
              + " iterations of d, and one dimension for its components; reshape it");
    } else if (orders.size() > 1 && size[orders.get(0)[2]] > 1) {
      file.account()
          .guessed(
              "dimension " + (orders.get(0)[2] + 1) + " of u holds its components",
              "otherwise permute it");
    }
    return Arrays.stream(orders.get(0))
        .map(axis -> Arrays.stream(size).limit(axis).reduce(1, Math::multiplyExact))
        .toArray();
  }
}
