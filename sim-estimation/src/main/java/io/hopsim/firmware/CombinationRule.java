package io.hopsim.firmware;

import io.hopsim.model.NodeProfile;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Chooses combination weights before a run. They are normalised for each node afterwards. */
@FunctionalInterface
public interface CombinationRule {
  /** What a rule may know. */
  interface Network {
    /** Returns the nodes whose estimates {@code node} combines, itself included. */
    List<Integer> consulted(int node);

    /** Returns a node's noise, regressors and step size. */
    NodeProfile profile(int node);

    /** Returns a node's gamma^2 at the chosen alpha. */
    double compositeVariance(int node);
  }

  /** Returns the weight, not negative, that {@code node} gives to {@code source}'s estimate. */
  double weight(int node, int source, Network network);

  /** The paper's rule: inversely to the composite variance. */
  static CombinationRule balancing() {
    return (node, source, network) -> 1 / network.compositeVariance(source);
  }

  /** Inversely to the gradient noise, which is the balancing rule at alpha 1. */
  static CombinationRule relativeVariance() {
    return (node, source, network) -> 1 / network.profile(source).compositeVariance(1);
  }

  /** The plain average. */
  static CombinationRule uniform() {
    return (node, source, network) -> 1;
  }

  /** One over the larger of the two information neighbourhoods; a node keeps the remainder. */
  static CombinationRule metropolis() {
    return (node, source, network) -> {
      List<Integer> own = network.consulted(node);
      ToDoubleFunction<Integer> share =
          other -> 1.0 / Math.max(own.size(), network.consulted(other).size());
      return source != node
          ? share.applyAsDouble(source)
          : 1 - own.stream().filter(other -> other != node).mapToDouble(share).sum();
    };
  }
}
