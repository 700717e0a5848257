package io.hopsim.model;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Facts about symmetric matrices that the model and the theory both need. */
public final class Matrices {
  private Matrices() {}

  /** Overwrites the lower triangle with its Cholesky factor; false if not positive definite. */
  public static boolean choleskyInPlace(DMatrixRMaj symmetric) {
    return new CholeskyDecompositionInner_DDRM(true).decompose(symmetric);
  }

  /** Returns the largest eigenvalue, in O(n^3). */
  public static double largestEigenvalue(DMatrixRMaj symmetric) {
    return eigenvalues(symmetric).max().orElseThrow();
  }

  static DoubleStream eigenvalues(DMatrixRMaj symmetric) {
    var eigen = DecompositionFactory_DDRM.eig(symmetric.numRows, false, true);
    if (!eigen.decompose(symmetric.copy())) {
      throw new IllegalStateException("the eigenvalues did not converge");
    }
    return IntStream.range(0, symmetric.numRows).mapToDouble(i -> eigen.getEigenvalue(i).real);
  }
}
