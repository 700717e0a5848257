package io.hopsim.covariance.internal;

import io.hopsim.model.DataModel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Where each error lies in the covariance matrix.
 *
 * <p>There is a slot for each node's error, then one for each past estimate that an async relay
 * still holds. The matrix stacks one square block for each {@link Subspace}. A step is two sparse
 * congruences, so it costs O(links x slots), and no Kronecker product is ever formed.
 */
public final class ErrorLayout {
  public final List<Subspace> subspaces;
  public final int nodes;

  /** The components of one subspace, and so the rows of one slot. */
  public final int block;

  /** The rows of one square block. */
  public final int width;

  private final DataModel model;

  /** The slot of each origin's estimate of one round ago; older ones follow it. */
  private final int[] history;

  /** Takes the greatest age at which each origin's estimate is still combined. */
  public ErrorLayout(DataModel model, int[] oldest) {
    this.model = model;
    subspaces = Subspace.of(model);
    nodes = oldest.length;
    block = subspaces.get(0).components().size();
    history = new int[nodes + 1];
    history[0] = nodes;
    for (int node = 0; node < nodes; node++) {
      history[node + 1] = history[node] + oldest[node];
    }
    width = history[nodes] * block;
  }

  /** Returns a map that is zero so far. */
  public Congruence congruence() {
    return new Congruence(subspaces.size(), width);
  }

  public DMatrixRMaj zero() {
    return new DMatrixRMaj(subspaces.size() * width, width);
  }

  public DMatrixRMaj identity() {
    DMatrixRMaj state = zero();
    for (int row = 0; row < state.numRows; row++) {
      state.set(row, row % width, 1);
    }
    return state;
  }

  public DMatrixRMaj initial() {
    DMatrixRMaj state = zero();
    for (int s = 0; s < subspaces.size(); s++) {
      for (int entry = 0; entry < block * block; entry++) {
        double value =
            subspaces.get(s).initialCovariance(model.parameter(), entry / block, entry % block);
        for (int row = entry / block; row < width; row += block) {
          for (int column = entry % block; column < width; column += block) {
            state.set(s * width + row, column, value);
          }
        }
      }
    }
    return state;
  }

  /** Returns the square block of each subspace, as the covariance of a single one of its kind. */
  public List<DMatrixRMaj> blocks(DMatrixRMaj state, boolean divideAmongAlike) {
    List<DMatrixRMaj> blocks = new ArrayList<>();
    for (int s = 0; s < subspaces.size(); s++) {
      DMatrixRMaj square = CommonOps_DDRM.extract(state, s * width, (s + 1) * width, 0, width);
      CommonOps_DDRM.divide(square, divideAmongAlike ? subspaces.get(s).alike().size() : 1);
      blocks.add(square);
    }
    return blocks;
  }

  public double[] nodeMsd(DMatrixRMaj state) {
    double[] msd = new double[nodes];
    for (int row = 0; row < state.numRows; row++) {
      if (row % width < nodes * block) {
        msd[row % width / block] += state.get(row, row % width);
      }
    }
    return msd;
  }

  public int slot(int origin, int delay) {
    return delay == 0 ? origin : history[origin] + delay - 1;
  }

  /** Adds to a map that one slot takes a share of another. */
  public void couple(Congruence map, int to, int from, double weight) {
    for (int s = 0; s < subspaces.size(); s++) {
      for (int m = 0; m < block; m++) {
        map.add(s * width + to * block + m, s * width + from * block + m, weight);
      }
    }
  }

  /** Adds to a map that the past estimates of a node grow one round older. */
  public void age(Congruence map, int node) {
    for (int delay = 1; delay <= history[node + 1] - history[node]; delay++) {
      couple(map, slot(node, delay), slot(node, delay - 1), 1);
    }
  }

  /** Maps the matrix between slots to that between nodes, for each pair of components. */
  public DMatrixRMaj betweenNodes(DMatrixRMaj state, UnaryOperator<double[][]> map) {
    DMatrixRMaj result = zero();
    double[][] slots = new double[width / block][width / block];
    for (int pair = 0; pair < subspaces.size() * block * block; pair++) {
      int corner = (pair / (block * block) * width + pair / block % block) * width + pair % block;
      for (int row = 0; row < slots.length; row++) {
        for (int column = 0; column < slots.length; column++) {
          slots[row][column] = state.data[corner + (row * width + column) * block];
        }
      }
      double[][] image = map.apply(slots);
      for (int row = 0; row < nodes; row++) {
        for (int column = 0; column < nodes; column++) {
          result.data[corner + (row * width + column) * block] = image[row][column];
        }
      }
    }
    return result;
  }
}
