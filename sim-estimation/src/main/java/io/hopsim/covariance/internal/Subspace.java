package io.hopsim.covariance.internal;

import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Components of the parameter whose error covariance can be followed apart from the rest.
 *
 * @param components the components that correlate with each other
 * @param alike the first component of this and of every other subspace with the same statistics at
 *     all nodes; one matrix holds the sum of their covariances
 */
public record Subspace(List<Integer> components, List<Integer> alike) {
  /** Uncorrelated regressors split into single components; correlated ones stay whole. */
  static List<Subspace> of(DataModel model) {
    List<Integer> all = IntStream.range(0, model.dimension()).boxed().toList();
    for (NodeProfile profile : model.profiles()) {
      for (int row : all) {
        for (int column = 0; column < row; column++) {
          if (profile.covariance(row, column) != 0) {
            return List.of(new Subspace(all, List.of(0)));
          }
        }
      }
    }
    Map<List<Double>, List<Integer>> groups = new LinkedHashMap<>();
    for (int m : all) {
      List<Double> powers = model.profiles().stream().map(node -> node.covariance(m, m)).toList();
      groups.computeIfAbsent(powers, key -> new ArrayList<>()).add(m);
    }
    return groups.values().stream()
        .map(group -> new Subspace(List.of(group.get(0)), group))
        .toList();
  }

  /** Returns one entry of the summed error covariance while all estimates are zero. */
  double initialCovariance(List<Double> parameter, int row, int column) {
    return alike.stream()
        .mapToDouble(first -> parameter.get(first + row) * parameter.get(first + column))
        .sum();
  }
}
