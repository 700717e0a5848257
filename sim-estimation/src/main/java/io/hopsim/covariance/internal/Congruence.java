package io.hopsim.covariance.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;

/** The map X to F X F' with a sparse F, on each of a stack of symmetric blocks. Not thread-safe. */
public final class Congruence implements Combination {
  private final int width;
  private final DMatrixSparseTriplet entries;
  private final DMatrixRMaj half;
  private @Nullable DMatrixSparseCSC factor;

  public Congruence(int blocks, int width) {
    this.width = width;
    entries = new DMatrixSparseTriplet(blocks * width, blocks * width, 4 * blocks * width);
    half = new DMatrixRMaj(blocks * width, width);
  }

  /** Sets an entry of F, before the first use. */
  public void add(int row, int column, double value) {
    if (value != 0) {
      entries.addItem(row, column, value);
    }
  }

  @Override
  public void apply(DMatrixRMaj state, DMatrixRMaj result) {
    if (factor == null) {
      factor = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    }
    CommonOps_DSCC.mult(factor, state, half);
    double[] data = half.data;
    for (int corner = 0; corner < data.length; corner += width * width) {
      for (int row = 1; row < width; row++) {
        for (int column = 0; column < row; column++) {
          double below = data[corner + row * width + column];
          data[corner + row * width + column] = data[corner + column * width + row];
          data[corner + column * width + row] = below;
        }
      }
    }
    CommonOps_DSCC.mult(factor, half, result);
  }
}
