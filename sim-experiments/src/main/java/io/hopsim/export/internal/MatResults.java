package io.hopsim.export.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.CharEncoding;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** A case's results and network for MATLAB, Octave and SciPy. */
record MatResults() implements Export {
  private static final int LARGEST_MATRIX = 2000;

  @Override
  public String name() {
    return "mat";
  }

  @Override
  public String meaning() {
    return "A struct for each sheet, the deliveries `A` from row to column, and the weights `W`"
        + " that each row gives.";
  }

  @Override
  public void write(Subject subject, Path file) throws IOException {
    MatFile mat = Mat5.newMatFile();
    subject
        .results()
        .get()
        .forEach(
            (name, columns) -> {
              Struct sheet = Mat5.newStruct();
              columns.forEach((column, cells) -> sheet.set(column, column(cells)));
              mat.addArray(name, sheet);
            });
    int size = subject.topology().size();
    if (size <= LARGEST_MATRIX) {
      Matrix links = Mat5.newMatrix(size, size);
      subject
          .topology()
          .links()
          .forEach(link -> links.setDouble(link.from(), link.to(), link.delivery().orElse(1)));
      mat.addArray("A", links);
      subject
          .tables()
          .filter(tables -> tables.aggregation().isEmpty())
          .ifPresent(
              tables -> {
                Matrix weights = Mat5.newMatrix(size, size);
                IntStream.range(0, size)
                    .forEach(
                        node ->
                            tables
                                .table(node)
                                .forEach(
                                    source ->
                                        weights.setDouble(node, source.origin(), source.weight())));
                mat.addArray("W", weights);
              });
    }
    Mat5.writeToFile(mat, file.toFile());
  }

  private static Array column(List<?> cells) {
    if (cells.get(0) instanceof String) {
      Cell texts = Mat5.newCell(cells.size(), 1);
      // Readers disagree on the length of text beyond ASCII, unless each character is one unit.
      IntStream.range(0, cells.size())
          .forEach(
              row -> texts.set(row, Mat5.newString(cells.get(row).toString(), CharEncoding.Utf16)));
      return texts;
    }
    Matrix numbers = Mat5.newMatrix(cells.size(), 1);
    IntStream.range(0, cells.size())
        .forEach(row -> numbers.setDouble(row, (Double) cells.get(row)));
    return numbers;
  }
}
