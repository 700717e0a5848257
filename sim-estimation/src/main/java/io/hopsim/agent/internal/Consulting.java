package io.hopsim.agent.internal;

/**
 * An agent or an endpoint that can tell whose estimates it last combined. Only the monitor asks.
 */
public interface Consulting {
  /**
   * Writes the sum, over those origins, of a figure for each.
   *
   * @param byLane where the sums go
   * @return false if it cannot tell after all
   */
  boolean sumOverConsulted(double[] byOrigin, double[] byLane);
}
