package io.hopsim.scenario.internal.site;

import io.hopsim.core.InputException;
import io.hopsim.topology.Topology;

/** The sizes beyond which a scenario is refused at once. All are well above real use. */
public final class Limits {
  public static final int NODES = 50_000;
  public static final int DIMENSION = 128;
  public static final int TRIALS = 10_000_000;

  /** Iterations, summed over all cases: the rows of curves.csv. */
  public static final int CURVE_ROWS = 10_000_000;

  /** Pairs of nodes within the hop limit of each other. */
  public static final int TABLE_ROWS = 4_000_000;

  /** Nodes times iterations times trials, summed over all cases. */
  public static final double NODE_UPDATES = 1e13;

  private static final int SMALL_NETWORK = 200;

  private Limits() {}

  /**
   * Returns how many pairs of nodes would exchange estimates, or 0 where they are too few to
   * matter.
   */
  public static long tableRows(Topology topology, int hops) {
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
