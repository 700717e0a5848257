package io.hopsim.kalman.internal;

import io.hopsim.core.RandomStreams;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The steady MSD of one Kalman filter that gets every node's sample at once. Under a random walk no
 * estimator beats it. Its covariance depends on the regressors, so it is averaged over seeded
 * draws.
 */
public final class KalmanLimit {
  /** Leaves about 0.01 dB of noise. */
  private static final int MOST_ITERATIONS = 20_000;

  /**
   * Bounds the multiplications, to a fraction of a second. Large networks vary less, and need fewer
   * draws.
   */
  private static final double WORK = 1e8;

  /** With fewer, the draws would add more noise than they remove bias. */
  private static final int FEWEST_ITERATIONS = 200;

  private KalmanLimit() {}

  /** Returns the limit of a model whose random walk is above zero. */
  public static double msd(DataModel model) {
    int size = model.dimension();
    DMatrixRMaj covariance = withMeanInformation(model);
    double perIteration = (double) size * size * (model.profiles().size() + size);
    int iterations = (int) Math.min(MOST_ITERATIONS, WORK / perIteration);
    if (iterations < FEWEST_ITERATIONS) {
      return CommonOps_DDRM.trace(covariance);
    }
    ContinuousSampler normals =
        ZigguratSampler.NormalizedGaussian.of(new RandomStreams(0).stream(0, 0, "limit"));
    DMatrixRMaj identity = CommonOps_DDRM.identity(size);
    double sum = 0;
    for (int iteration = 0; iteration < iterations; iteration++) {
      CommonOps_DDRM.addEquals(covariance, model.randomWalk(), identity);
      for (NodeProfile profile : model.profiles()) {
        observe(covariance, regressor(profile, normals), profile.noiseVariance());
      }
      sum += CommonOps_DDRM.trace(covariance);
    }
    return sum / iterations;
  }

  /**
   * Returns the steady covariance if each iteration brought the mean information. The draws start
   * from it, and its trace is a little below the limit, so it is a bound too.
   */
  private static DMatrixRMaj withMeanInformation(DataModel model) {
    int size = model.dimension();
    DMatrixRMaj information = new DMatrixRMaj(size, size);
    for (NodeProfile profile : model.profiles()) {
      for (int entry = 0; entry < size * size; entry++) {
        information.data[entry] +=
            profile.covariance(entry / size, entry % size) / profile.noiseVariance();
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    eigen.decompose(information);
    DMatrixRMaj covariance = new DMatrixRMaj(size, size);
    double walk = model.randomWalk();
    for (int axis = 0; axis < size; axis++) {
      // The positive root of p = 1 / (1 / (p + q) + j), in a form that does not cancel.
      double known = eigen.getEigenvalue(axis).getReal();
      double variance = 2 * walk / (walk * known + Math.sqrt(walk * known * (walk * known + 4)));
      DMatrixRMaj direction = eigen.getEigenVector(axis);
      VectorVectorMult_DDRM.addOuterProd(variance, direction, direction, covariance);
    }
    return covariance;
  }

  private static DMatrixRMaj regressor(NodeProfile profile, ContinuousSampler normals) {
    DMatrixRMaj regressor = new DMatrixRMaj(profile.dimension(), 1);
    for (int column = 0; column < regressor.numRows; column++) {
      double draw = normals.sample();
      for (int row = column; row < regressor.numRows; row++) {
        regressor.data[row] += profile.choleskyFactor(row, column) * draw;
      }
    }
    return regressor;
  }

  private static void observe(DMatrixRMaj covariance, DMatrixRMaj regressor, double noiseVariance) {
    DMatrixRMaj gain = CommonOps_DDRM.mult(covariance, regressor, null);
    double innovationVariance = noiseVariance + VectorVectorMult_DDRM.innerProd(regressor, gain);
    VectorVectorMult_DDRM.addOuterProd(-1 / innovationVariance, gain, gain, covariance);
  }
}
