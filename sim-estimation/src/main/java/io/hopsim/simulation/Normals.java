package io.hopsim.simulation;

import io.hopsim.core.LaneStreams;
import io.hopsim.core.RandomStreams;
import java.util.Arrays;

/**
 * The standard Gaussians behind the samples of one range of trials. Each node has a stream in each
 * lane, so a trial's samples depend neither on its batch nor on who else reads them.
 */
final class Normals {
  private final LaneStreams[] streams;
  private final long[] bits;

  /** By iteration in a ring, node, place in the sample and lane. A lone reader reuses one entry. */
  private final double[][][][] kept;

  private final int[] drawn;

  /**
   * Starts the streams.
   *
   * @param memory for how many iterations draws are kept, for readers that take turns; else 0
   */
  Normals(Simulation simulation, int firstTrial, int lanes, int memory) {
    int nodes = simulation.radio().topology().size();
    RandomStreams keyed = new RandomStreams(simulation.seed());
    streams = new LaneStreams[nodes];
    Arrays.setAll(streams, node -> keyed.streams(firstTrial, lanes, node, "samples"));
    bits = new long[lanes];
    kept =
        new double[Math.max(1, memory)][memory == 0 ? 1 : nodes]
            [simulation.workload().model().dimension() + 1][lanes];
    drawn = new int[nodes];
  }

  /** Returns a node's draws for the regressor and then the noise. They must not be changed. */
  double[][] at(int node, int iteration) {
    double[][] draws = kept.length == 1 ? kept[0][0] : kept[iteration % kept.length][node];
    if (iteration > drawn[node]) {
      drawn[node] = iteration;
      for (double[] lanes : draws) {
        streams[node].gaussians(lanes, bits);
      }
    }
    return draws;
  }
}
