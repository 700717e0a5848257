package io.hopsim.theory.internal;

import java.util.Arrays;

/**
 * The MSD over one round of the steady state, linear and not in dB.
 *
 * @param nodes each node's mean over the round
 * @param network the network's MSD by the iterations since the last combination, from 0
 */
@SuppressWarnings("ArrayRecordComponent") // A search makes one for every plan that it scores.
public record SteadyRound(double[] nodes, double[] network) {
  /** Returns the network's mean over the round, which is its steady MSD. */
  public double mean() {
    return Arrays.stream(nodes).sum() / nodes.length;
  }

  /** Returns the network's MSD at the worst iteration of the round. */
  public double peak() {
    return network.length == 1 ? mean() : network[worst()];
  }

  /** Returns how many iterations after a combination the MSD is highest; of equals, the last. */
  public int worst() {
    int worst = 0;
    for (int age = 1; age < network.length; age++) {
      if (network[age] >= network[worst]) {
        worst = age;
      }
    }
    return worst;
  }
}
