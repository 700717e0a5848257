package io.hopsim.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** Samples that were measured rather than drawn. A node may lack any of them. Immutable. */
public final class Recording {
  /** For each node and iteration, d and then the entries of u. */
  private final List<NavigableMap<Integer, double[]>> samples;

  private final int dimension;

  /** Takes, for each node, the values d, u_1 to u_M by iteration, which counts from 1. */
  public Recording(int dimension, List<? extends Map<Integer, double[]>> samples) {
    this.dimension = dimension;
    this.samples = samples.stream().<NavigableMap<Integer, double[]>>map(TreeMap::new).toList();
    this.samples.forEach(node -> node.replaceAll((iteration, values) -> values.clone()));
  }

  /** Returns M, the length of a regressor. */
  public int dimension() {
    return dimension;
  }

  /** Returns the last iteration in which any node has a sample. */
  public int iterations() {
    return samples.stream()
        .filter(node -> !node.isEmpty())
        .mapToInt(NavigableMap::lastKey)
        .max()
        .orElse(0);
  }

  /** Returns whether a node has any sample. */
  public boolean hasSamples(int node) {
    return !samples.get(node).isEmpty();
  }

  /** Returns d, u_1 to u_M of one node in one iteration. */
  public Optional<double[]> sample(int node, int iteration) {
    return Optional.ofNullable(samples.get(node).get(iteration)).map(double[]::clone);
  }

  /** Returns the least-squares fit to all samples of all nodes, unless they leave it open. */
  public Optional<List<Double>> pooledSolution() {
    DMatrixRMaj moments = moments(pooled());
    DMatrixRMaj covariance = regressorBlock(moments);
    if (!(NormOps_DDRM.conditionP2(covariance) < 1e13)) {
      return Optional.empty();
    }
    DMatrixRMaj solution = new DMatrixRMaj(dimension, 1);
    CommonOps_DDRM.solve(
        covariance, CommonOps_DDRM.extract(moments, 1, dimension + 1, 0, 1), solution);
    return Optional.of(Arrays.stream(solution.data).boxed().toList());
  }

  /**
   * Infers each node's regressor covariance, and its noise as the mean squared residual about
   * {@code parameter}. A node with no more samples than unknowns takes the pooled profile.
   */
  public DataModel inferModel(List<Double> parameter, IntToDoubleFunction stepSize) {
    List<double[]> pooled = pooled();
    List<NodeProfile> profiles = new ArrayList<>();
    for (int node = 0; node < samples.size(); node++) {
      Collection<double[]> own = samples.get(node).values();
      Collection<double[]> used = own.size() > dimension ? own : pooled;
      DMatrixRMaj covariance = regressorBlock(moments(used));
      // The floors keep a noiseless node, or one that is blind in some direction, a valid profile.
      double floor = Math.max(1e-12 * CommonOps_DDRM.trace(covariance), 1e-100);
      CommonOps_DDRM.addEquals(covariance, floor, CommonOps_DDRM.identity(dimension));
      DoubleStream residuals = used.stream().mapToDouble(row -> squaredResidual(row, parameter));
      double noise = Math.max(residuals.average().orElse(0), 1e-30);
      profiles.add(new NodeProfile(noise, covariance.get2DData(), stepSize.applyAsDouble(node)));
    }
    return new DataModel(profiles, parameter);
  }

  private static double squaredResidual(double[] values, List<Double> parameter) {
    double residual = values[0];
    for (int m = 0; m < parameter.size(); m++) {
      residual -= values[m + 1] * parameter.get(m);
    }
    return residual * residual;
  }

  private List<double[]> pooled() {
    return samples.stream().flatMap(node -> node.values().stream()).toList();
  }

  private DMatrixRMaj moments(Collection<double[]> rows) {
    DMatrixRMaj moments = new DMatrixRMaj(dimension + 1, dimension + 1);
    for (double[] values : rows) {
      DMatrixRMaj column = DMatrixRMaj.wrap(dimension + 1, 1, values);
      CommonOps_DDRM.multAddTransB(1.0 / rows.size(), column, column, moments);
    }
    return moments;
  }

  private DMatrixRMaj regressorBlock(DMatrixRMaj moments) {
    return CommonOps_DDRM.extract(moments, 1, dimension + 1, 1, dimension + 1);
  }
}
