package io.hopsim.scenario;

import io.hopsim.core.InputException;
import io.hopsim.scenario.internal.RunLength;
import io.hopsim.topology.Topology;

/** The sizes beyond which a scenario is refused at once. All are well above real use. */
final class Limits {
  static final int NODES = 50_000;
  static final int DIMENSION = 128;
  static final int TRIALS = 10_000_000;

  /** Variants times sweep points. */
  static final int CASES = 2_000;

  /** Iterations, summed over all cases: the rows of curves.csv. */
  static final int CURVE_ROWS = RunLength.MOST_ITERATIONS;

  /** Pairs of nodes within the hop limit of each other. */
  static final int TABLE_ROWS = 4_000_000;

  /** Nodes times iterations times trials, summed over all cases. */
  static final double NODE_UPDATES = 1e13;

  private static final int SMALL_NETWORK = 200;

  private Limits() {}

  /**
   * Returns how many pairs of nodes would exchange estimates, or 0 where they are too few to
   * matter.
   */
  static long tableRows(Topology topology, int hops) {
    long rows = 0;
    for (int node = 0; node < topology.size() && topology.size() > SMALL_NETWORK; node++) {
      rows += topology.flood(node, hops, any -> true).size();
      if (rows > TABLE_ROWS) {
        throw new InputException(
            "over "
                + TABLE_ROWS
                + " pairs of nodes would exchange estimates; lower relay.max-hops or use a smaller"
                + " network");
      }
    }
    return rows;
  }
}
