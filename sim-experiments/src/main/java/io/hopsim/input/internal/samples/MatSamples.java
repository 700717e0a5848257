package io.hopsim.input.internal.samples;

import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.MatVariables;
import io.hopsim.input.internal.table.Column;
import io.hopsim.input.internal.table.Columns;
import io.hopsim.input.internal.table.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import us.hebi.matlab.mat.types.Matrix;

/** Readings in a MAT file: d by node and iteration, and u with one more dimension, in any order. */
final class MatSamples {
  private MatSamples() {}

  static Readings read(InputFile file, ColumnNames names, int nodes) {
    MatVariables variables = MatVariables.of(file);
    List<String> headings = List.copyOf(variables.arrays().keySet());
    List<Column> list = new ArrayList<>();
    Map<String, Matrix> byMeaning = new HashMap<>();
    for (Column column : Schema.SAMPLES.interpret(headings, names)) {
      String known = column.meaning().matches("d|u_1|-") ? column.meaning().replace("_1", "") : "";
      String meaning = headings.size() == 1 ? "d" : known;
      list.add(new Column(column.heading(), meaning, ""));
      byMeaning.putIfAbsent(meaning, variables.array(column.heading()));
    }
    Matrix d = byMeaning.get("d");
    if (d == null
        || d.getNumDimensions() != 2
        || (d.getNumRows() != nodes && d.getNumCols() != nodes)) {
      throw file.problem(
          "needs a matrix d with a row or a column for each of "
              + nodes
              + " nodes, but has "
              + variables.listing()
              + "; name it, as in "
              + ColumnNames.SAMPLES
              + "=d=NAME, u=NAME");
    }
    new Columns(Schema.SAMPLES, list).explain(file, names);
    boolean byRow = d.getNumRows() == nodes;
    int iterations = byRow ? d.getNumCols() : d.getNumRows();
    String lines = byRow ? "rows" : "columns";
    file.account().assumed("the " + lines + " of d are the nodes, in the network's order");
    if (iterations == nodes) {
      file.account()
          .guessed("nodes come before iterations in d, which is square", "otherwise transpose it");
    }
    Matrix u = byMeaning.get("u");
    int[] strides = u == null ? new int[3] : strides(file, u, nodes, iterations, byRow);
    int dimension = u == null ? 0 : u.getNumElements() / Math.max(1, nodes * iterations);
    Readings readings = new Readings(nodes, 1 + dimension, /* timed= */ false);
    for (int node = 0; node < nodes; node++) {
      for (int iteration = 0; iteration < iterations; iteration++) {
        double[] values = new double[1 + dimension];
        values[0] = byRow ? d.getDouble(node, iteration) : d.getDouble(iteration, node);
        for (int m = 0; u != null && m < dimension; m++) {
          values[1 + m] = u.getDouble(node * strides[0] + iteration * strides[1] + m * strides[2]);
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
    List<int[]> orders = new ArrayList<>();
    for (int[] usual :
        new int[][] {{0, 1, 2}, {0, 2, 1}, {1, 2, 0}, {1, 0, 2}, {2, 0, 1}, {2, 1, 0}}) {
      int[] order = nodesFirst ? usual : new int[] {usual[1], usual[0], usual[2]};
      if (u.getNumDimensions() <= 3 && size[order[0]] == nodes && size[order[1]] == iterations) {
        orders.add(order);
      }
    }
    if (orders.isEmpty()) {
      throw file.problem(
          "u must have the "
              + nodes
              + " nodes and "
              + iterations
              + " iterations of d, and one dimension for its components; reshape it");
    } else if (orders.size() > 1 && size[orders.get(0)[2]] > 1) {
      String guess = "dimension " + (orders.get(0)[2] + 1) + " of u holds its components";
      file.account().guessed(guess, "otherwise permute it");
    }
    return Arrays.stream(orders.get(0))
        .map(axis -> Arrays.stream(size).limit(axis).reduce(1, Math::multiplyExact))
        .toArray();
  }
}
