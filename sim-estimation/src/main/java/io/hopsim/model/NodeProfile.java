package io.hopsim.model;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** One node's noise variance, regressor covariance and LMS step size. Immutable. */
public final class NodeProfile {
  private final double noiseVariance;
  private final double stepSize;
  private final DMatrixRMaj covariance;
  private final DMatrixRMaj factor;

  /**
   * Describes a node.
   *
   * @throws IllegalArgumentException unless the numbers are positive and the covariance is
   *     symmetric and positive definite
   */
  public NodeProfile(double noiseVariance, double[][] regressorCovariance, double stepSize) {
    if (!(noiseVariance > 0 && stepSize > 0 && Double.isFinite(noiseVariance + stepSize))) {
      throw new IllegalArgumentException("the noise variance and the step size must be positive");
    }
    this.noiseVariance = noiseVariance;
    this.stepSize = stepSize;
    covariance = new DMatrixRMaj(regressorCovariance);
    factor = covariance.copy();
    if (MatrixFeatures_DDRM.hasUncountable(covariance)
        || !MatrixFeatures_DDRM.isSymmetric(covariance, 1e-9)
        || !Matrices.choleskyInPlace(factor)) {
      throw new IllegalArgumentException(
          "the regressor covariance must be symmetric and positive definite");
    }
  }

  NodeProfile withStepSize(double step) {
    return new NodeProfile(noiseVariance, covariance.get2DData(), step);
  }

  /** Returns this node with another noise variance. */
  public NodeProfile withNoiseVariance(double variance) {
    return new NodeProfile(variance, covariance.get2DData(), stepSize);
  }

  /** Returns M, the length of a regressor. */
  public int dimension() {
    return covariance.numRows;
  }

  /** Returns the variance of the measurement noise. */
  public double noiseVariance() {
    return noiseVariance;
  }

  /** Returns the LMS step size. */
  public double stepSize() {
    return stepSize;
  }

  /** Returns one entry of the regressor covariance R. */
  public double covariance(int row, int column) {
    return covariance.get(row, column);
  }

  /** Returns one entry of the lower triangular L with L L' = R. */
  public double choleskyFactor(int row, int column) {
    return column > row ? 0 : factor.get(row, column);
  }

  /** Returns the trace of R. */
  public double regressorPower() {
    return CommonOps_DDRM.trace(covariance);
  }

  /** Returns the step size from which this node alone diverges in the mean: 2 / lambda_max(R). */
  public double meanStabilityLimit() {
    return 2 / Matrices.largestEigenvalue(covariance);
  }

  /** Returns the step size from which this node alone diverges in the mean square. */
  public double meanSquareStabilityLimit() {
    // With r the roots of R's eigenvalues, the limit is 1 / lambda_max(diag(r^2) + r r' / 2).
    double[] roots =
        Matrices.eigenvalues(covariance).map(value -> Math.sqrt(Math.max(0, value))).toArray();
    DMatrixRMaj column = DMatrixRMaj.wrap(roots.length, 1, roots);
    DMatrixRMaj growth = CommonOps_DDRM.diag(roots);
    CommonOps_DDRM.elementMult(growth, growth);
    CommonOps_DDRM.multAddTransB(0.5, column, column, growth);
    return 1 / Matrices.largestEigenvalue(growth);
  }

  /** Returns the paper's composite variance gamma^2. At alpha 1 it is the noise term alone. */
  public double compositeVariance(double alpha) {
    return alpha * CommonOps_DDRM.trace(gradientNoise())
        + (1 - alpha) * CommonOps_DDRM.trace(contraction());
  }

  /** P = mu^2 sigma^2 R. */
  DMatrixRMaj gradientNoise() {
    DMatrixRMaj noise = covariance.copy();
    CommonOps_DDRM.scale(stepSize * stepSize * noiseVariance, noise);
    return noise;
  }

  /** Q = (I - mu R)^2. */
  DMatrixRMaj contraction() {
    DMatrixRMaj step = CommonOps_DDRM.identity(dimension());
    CommonOps_DDRM.addEquals(step, -stepSize, covariance);
    return CommonOps_DDRM.mult(step, step, null);
  }
}
