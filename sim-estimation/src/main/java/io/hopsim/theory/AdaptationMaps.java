package io.hopsim.theory;

import io.hopsim.covariance.internal.Congruence;
import io.hopsim.covariance.internal.ErrorLayout;
import io.hopsim.covariance.internal.Subspace;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** What the LMS step, its noise and the random walk do to the error covariance. */
final class AdaptationMaps {
  private final DataModel model;
  private final ErrorLayout layout;
  private final List<Subspace> subspaces;
  private final int nodes;
  private final int block;
  private final int width;

  /** R for each node, as [subspace][row][column] in one array. */
  private final double[][] regressors;

  /** I - mu R for each node and subspace. */
  private final DMatrixRMaj[] shrinks;

  AdaptationMaps(DataModel model, ErrorLayout layout) {
    this.model = model;
    this.layout = layout;
    subspaces = layout.subspaces;
    nodes = layout.nodes;
    block = layout.block;
    width = layout.width;
    regressors = new double[nodes][subspaces.size() * block * block];
    shrinks = new DMatrixRMaj[nodes * subspaces.size()];
    for (int node = 0; node < nodes; node++) {
      NodeProfile profile = model.profiles().get(node);
      for (int s = 0; s < subspaces.size(); s++) {
        List<Integer> components = subspaces.get(s).components();
        DMatrixRMaj shrink = CommonOps_DDRM.identity(block);
        for (int entry = 0; entry < block * block; entry++) {
          double covariance =
              profile.covariance(components.get(entry / block), components.get(entry % block));
          regressors[node][s * block * block + entry] = covariance;
          shrink.data[entry] -= profile.stepSize() * covariance;
        }
        shrinks[node * subspaces.size() + s] = shrink;
      }
    }
  }

  /** Returns a power of I - mu R on the nodes' slots, and I on the past estimates. */
  Congruence adaptation(int steps) {
    Congruence map = layout.congruence();
    for (int corner = 0; corner < subspaces.size() * width; corner += block) {
      int node = corner % width / block;
      DMatrixRMaj power =
          node < nodes
              ? power(shrinks[node * subspaces.size() + corner / width], steps)
              : CommonOps_DDRM.identity(block);
      for (int entry = 0; entry < block * block; entry++) {
        map.add(corner + entry / block, corner + entry % block, power.data[entry]);
      }
    }
    return map;
  }

  private static DMatrixRMaj power(DMatrixRMaj matrix, int exponent) {
    if (exponent == 1) {
      return matrix;
    }
    DMatrixRMaj half = power(matrix, exponent / 2);
    DMatrixRMaj square = CommonOps_DDRM.mult(half, half, null);
    return exponent % 2 == 0 ? square : CommonOps_DDRM.mult(square, matrix, null);
  }

  /** Copies each node's own block, on which alone its fourth moments and its noise act. */
  void copyOwnBlocks(DMatrixRMaj from, DMatrixRMaj to) {
    for (int top = 0; top < from.numRows; top += width) {
      for (int row = 0; row < nodes * block; row++) {
        int start = (top + row) * width + row - row % block;
        System.arraycopy(from.data, start, to.data, start, block);
      }
    }
  }

  /**
   * As {@link #adaptation} by one step, after a drift of {@code walks} steps, on own blocks alone.
   */
  void adaptOwnBlocks(DMatrixRMaj before, DMatrixRMaj adapted, int walks) {
    for (int s = 0; s < subspaces.size(); s++) {
      double drift = walks * model.randomWalk() * subspaces.get(s).alike().size();
      for (int node = 0; node < nodes; node++) {
        double[] shrink = shrinks[node * subspaces.size() + s].data;
        int corner = (s * width + node * block) * width + node * block;
        for (int i = 0; i < block; i++) {
          before.data[corner + i * width + i] += drift;
        }
        for (int entry = 0; entry < block * block; entry++) {
          double sum = 0;
          for (int inner = 0; inner < block * block; inner++) {
            sum +=
                shrink[entry / block * block + inner / block]
                    * before.data[corner + inner / block * width + inner % block]
                    * shrink[entry % block * block + inner % block];
          }
          adapted.data[corner + entry / block * width + entry % block] = sum;
        }
      }
    }
  }

  /** Adds the random walk's step, which shifts every error alike, those of past estimates too. */
  void addDrift(DMatrixRMaj state) {
    for (int row = 0; row < state.numRows && model.randomWalk() > 0; row++) {
      double variance = model.randomWalk() * subspaces.get(row / width).alike().size();
      for (int column = row % block; column < width; column += block) {
        state.add(row, column, variance);
      }
    }
  }

  /** Adds the gradient noise mu^2 sigma^2 R to each node's block. */
  void addNoise(DMatrixRMaj adapted) {
    for (int node = 0; node < nodes; node++) {
      addMultipleOfR(adapted, node, model.profiles().get(node).noiseVariance());
    }
  }

  /** Adds mu^2 (R C R + R tr(R C)), which Gaussian regressors add and the paper leaves out. */
  void addFourthMoment(DMatrixRMaj before, DMatrixRMaj adapted) {
    double[] product = new double[block];
    for (int node = 0; node < nodes; node++) {
      double[] r = regressors[node];
      double step = model.profiles().get(node).stepSize();
      double trace = 0;
      for (int row = 0; row < subspaces.size() * block; row++) {
        int top = row / block * width + node * block;
        int corner = row / block * block * block;
        for (int j = 0; j < block; j++) {
          product[j] = 0;
          for (int i = 0; i < block; i++) {
            product[j] += r[row * block + i] * before.unsafe_get(top + i, node * block + j);
          }
        }
        trace += product[row % block];
        for (int j = 0; j < block; j++) {
          for (int i = 0; i < block; i++) {
            double term = step * step * product[i] * r[corner + i * block + j];
            adapted.add(top + row % block, node * block + j, term);
          }
        }
      }
      addMultipleOfR(adapted, node, trace);
    }
  }

  private void addMultipleOfR(DMatrixRMaj state, int node, double variance) {
    double step = model.profiles().get(node).stepSize();
    int entry = 0;
    for (int s = 0; s < subspaces.size(); s++) {
      double factor = step * step * variance * subspaces.get(s).alike().size();
      for (int row = node * block; row < (node + 1) * block; row++) {
        for (int column = node * block; column < (node + 1) * block; column++) {
          state.add(s * width + row, column, factor * regressors[node][entry++]);
        }
      }
    }
  }
}
