package io.hopsim.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The model d = u w + v at every node, with {@code parameter} as the true w at the start.
 *
 * @param randomWalk the variance of the step that each component of w takes before each iteration
 */
public record DataModel(List<NodeProfile> profiles, List<Double> parameter, double randomWalk) {
  /** Refuses profiles whose dimension is not the parameter's. */
  public DataModel {
    profiles = List.copyOf(profiles);
    parameter = List.copyOf(parameter);
    if (!(randomWalk >= 0 && Double.isFinite(randomWalk))) {
      throw new IllegalArgumentException("the random walk's variance must not be negative");
    }
    for (NodeProfile profile : profiles) {
      if (profile.dimension() != parameter.size()) {
        throw new IllegalArgumentException("a profile's dimension differs from the parameter's");
      }
    }
  }

  /** Describes a parameter that stays where it is. */
  public DataModel(List<NodeProfile> profiles, List<Double> parameter) {
    this(profiles, parameter, 0);
  }

  /** Returns this model with a parameter that drifts by this variance. */
  public DataModel withRandomWalk(double variance) {
    return new DataModel(profiles, parameter, variance);
  }

  /** Returns this model with another step size at each node. */
  public DataModel withStepSizes(IntToDoubleFunction byNode) {
    List<NodeProfile> stepped = new ArrayList<>();
    for (int node = 0; node < profiles.size(); node++) {
      stepped.add(profiles.get(node).withStepSize(byNode.applyAsDouble(node)));
    }
    return new DataModel(stepped, parameter, randomWalk);
  }

  /** Returns this model with every step size multiplied by one factor. */
  public DataModel withStepScale(double factor) {
    return withStepSizes(node -> factor * profiles.get(node).stepSize());
  }

  /** Returns M, the length of the parameter. */
  public int dimension() {
    return parameter.size();
  }

  /** Returns the squared deviation of an estimate that is still zero. */
  public double initialMsd() {
    return parameter.stream().mapToDouble(entry -> entry * entry).sum();
  }

  /**
   * Returns the optimal balancing coefficient 1 / (1 + beta). The Schur complement of the paper's
   * SDP is monotone in beta, so bisection solves it. With no feasible beta, alpha is all but 0.
   */
  public double optimalAlpha() {
    List<DMatrixRMaj> contractions = profiles.stream().map(NodeProfile::contraction).toList();
    List<DMatrixRMaj> noises = profiles.stream().map(NodeProfile::gradientNoise).toList();
    double low = 1e-30;
    double high = 1e30;
    DMatrixRMaj term = new DMatrixRMaj(dimension(), dimension());
    while (high > low * (1 + 1e-12)) {
      double beta = Math.sqrt(low * high);
      DMatrixRMaj slack = CommonOps_DDRM.identity(dimension());
      CommonOps_DDRM.scale(-profiles.size(), slack);
      for (int node = 0; node < profiles.size(); node++) {
        CommonOps_DDRM.add(contractions.get(node), 1 / beta, noises.get(node), term);
        CommonOps_DDRM.invert(term);
        CommonOps_DDRM.addEquals(slack, term);
      }
      if (Matrices.choleskyInPlace(slack)) {
        high = beta;
      } else {
        low = beta;
      }
    }
    return 1 / (1 + high);
  }
}
