package io.hopsim.simulation;

import io.hopsim.agent.Sample;
import io.hopsim.agent.internal.Lanes;
import io.hopsim.core.RandomStreams;
import io.hopsim.model.NodeProfile;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler.NormalizedGaussian;

/** The world that one batch observes: the true parameter, the noise and the samples. */
final class Environment {
  /** The true parameter, as [component][lane], since each trial has its own random walk. */
  final double[][] parameter;

  private final Workload workload;
  private final double[] noiseDeviations;

  /** Each node's Cholesky factor. */
  private final double[][][] factors;

  /** Shared with any other cases that run the same trials. */
  private final Normals normals;

  /** The random walk's stream in each lane; none if the parameter stays. */
  private final NormalizedGaussian[] walkers;

  /** One buffer serves all nodes in turn, which keeps it in the cache. */
  private final Sample sample;

  Environment(
      Workload workload, RandomStreams streams, int firstTrial, int lanes, Normals normals) {
    this.normals = normals;
    this.workload = workload;
    List<NodeProfile> profiles = workload.model().profiles();
    int dimension = workload.model().dimension();
    parameter = new double[dimension][lanes];
    setParameter(workload.model().parameter());
    walkers = new NormalizedGaussian[workload.model().randomWalk() > 0 ? lanes : 0];
    for (int lane = 0; lane < walkers.length; lane++) {
      walkers[lane] = NormalizedGaussian.of(streams.stream(firstTrial + lane, 0, "random walk"));
    }
    noiseDeviations =
        profiles.stream().mapToDouble(profile -> Math.sqrt(profile.noiseVariance())).toArray();
    factors = new double[profiles.size()][dimension][dimension];

    sample = new Sample(new double[dimension][lanes], new double[lanes]);
    for (int node = 0; node < profiles.size(); node++) {
      for (int entry = 0; entry < dimension * dimension; entry++) {
        factors[node][entry / dimension][entry % dimension] =
            profiles.get(node).choleskyFactor(entry / dimension, entry % dimension);
      }
    }
  }

  void setParameter(List<Double> values) {
    for (int m = 0; m < parameter.length; m++) {
      Arrays.fill(parameter[m], values.get(m));
    }
  }

  /** Takes the random walk's step, before an iteration's samples. */
  void drift() {
    double deviation = Math.sqrt(workload.model().randomWalk());
    for (double[] component : parameter) {
      for (int lane = 0; lane < walkers.length; lane++) {
        component[lane] += deviation * walkers[lane].sample();
      }
    }
  }

  void setNoise(int node, double variance) {
    noiseDeviations[node] = Math.sqrt(variance);
  }

  /** Returns a node's next sample, which the call after it overwrites. */
  Optional<Sample> observe(int node, int iteration) {
    if (workload.recording().isPresent()) {
      return workload.recording().get().sample(node, iteration).map(this::replay);
    }
    double[][] regressors = sample.regressors();
    double[] measurements = sample.measurements();
    double[][] draws = normals.at(node, iteration);
    for (int m = 0; m < regressors.length; m++) {
      Lanes.scale(regressors[m], factors[node][m][m], draws[m]);
    }
    Lanes.scale(measurements, noiseDeviations[node], draws[regressors.length]);
    // Last row first, so that each row mixes in draws that are still independent.
    for (int row = regressors.length - 1; row >= 0; row--) {
      for (int column = 0; column < row; column++) {
        if (factors[node][row][column] != 0) {
          double share = factors[node][row][column] / factors[node][column][column];
          Lanes.addScaled(regressors[row], share, regressors[column]);
        }
      }
      Lanes.addProduct(measurements, 1, parameter[row], regressors[row]);
    }
    return Optional.of(sample);
  }

  private Sample replay(double[] values) {
    Arrays.fill(sample.measurements(), values[0]);
    for (int m = 0; m < parameter.length; m++) {
      Arrays.fill(sample.regressors()[m], values[m + 1]);
    }
    return sample;
  }
}
