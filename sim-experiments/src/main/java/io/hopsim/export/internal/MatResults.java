package io.hopsim.export.internal;

import io.hopsim.exchange.internal.common.Exchange;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Firmware;
import io.hopsim.settings.internal.text.Spelling;
import io.hopsim.topology.Link;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.CharEncoding;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** A case's results and network for MATLAB, Octave and SciPy. */
final class MatResults extends Export {
  private static final int LARGEST_MATRIX = 2000;

  MatResults() {
    super(
        "mat",
        ".mat",
        "A struct for each sheet, the deliveries `A` from row to column, the weights `W`"
            + " that each row gives, and the step sizes, rounds and trees.");
  }

  @Override
  public void write(Subject subject, Path file) throws IOException {
    MatFile mat = Mat5.newMatFile();
    subject.results().get().forEach((name, columns) -> mat.addArray(name, sheet(columns)));
    int size = subject.topology().size();
    if (size <= LARGEST_MATRIX) {
      Matrix links = Mat5.newMatrix(size, size);
      for (Link link : subject.topology().links()) {
        links.setDouble(link.from(), link.to(), link.delivery().orElse(1));
      }
      mat.addArray("A", links);
      if (subject.tables().isPresent() && subject.usesTableWeights()) {
        mat.addArray("W", weights(subject.exchange(), size));
      }
    }
    mat.addArray("step_size", vector(size, subject::stepSize));
    mat.addArray("every", Mat5.newScalar(subject.rounds().every()));
    mat.addArray("report", Mat5.newString(subject.report()));
    mat.addArray("relay_mode", Mat5.newString(Spelling.of(subject.mode())));
    subject.tables().flatMap(Firmware::aggregation).ifPresent(trees -> addTrees(mat, trees, size));
    Mat5.writeToFile(mat, file.toFile());
  }

  private static Matrix weights(Exchange exchange, int size) {
    Matrix weights = Mat5.newMatrix(size, size);
    for (int node = 0; node < size; node++) {
      double[] shares = exchange.shares(node);
      for (int origin = 0; origin < size; origin++) {
        weights.setDouble(node, origin, shares[origin]);
      }
    }
    return weights;
  }

  /** Nodes count from 1, as MATLAB's do, so that 0 is no parent. */
  private static void addTrees(MatFile mat, Aggregation trees, int size) {
    mat.addArray("root", vector(size, node -> trees.duty(node).root() + 1));
    mat.addArray("parent", vector(size, node -> trees.duty(node).parent() + 1));
    mat.addArray("repeat", vector(size, node -> trees.duty(node).repeats() ? 1 : 0));
  }

  private static Matrix vector(int size, IntToDoubleFunction value) {
    Matrix numbers = Mat5.newMatrix(size, 1);
    IntStream.range(0, size).forEach(row -> numbers.setDouble(row, value.applyAsDouble(row)));
    return numbers;
  }

  private static Struct sheet(Map<String, List<?>> columns) {
    Struct sheet = Mat5.newStruct();
    columns.forEach((name, cells) -> sheet.set(name, column(cells)));
    return sheet;
  }

  private static Array column(List<?> cells) {
    if (cells.get(0) instanceof String) {
      Cell texts = Mat5.newCell(cells.size(), 1);
      // Readers disagree on the length of text beyond ASCII, unless each character is one unit.
      for (int row = 0; row < cells.size(); row++) {
        texts.set(row, Mat5.newString(cells.get(row).toString(), CharEncoding.Utf16));
      }
      return texts;
    }
    return vector(cells.size(), row -> (Double) cells.get(row));
  }
}
