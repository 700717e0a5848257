package io.hopsim.simulation.internal.node;

import io.hopsim.agent.Agent;
import io.hopsim.agent.internal.Consulting;
import io.hopsim.model.NodeProfile;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** Adds up (P1), on the true variances, of what the nodes consult in their rounds. */
public final class ObjectiveMeter {
  private final List<NodeProfile> profiles;
  private final double alpha;
  private final double[] precisions;
  private final double[] gathered;

  /** By node and lane, the sum over rounds of 1 / s. */
  private final double[][] sums;

  private int rounds;

  public ObjectiveMeter(List<NodeProfile> profiles, double alpha, int lanes) {
    this.profiles = profiles;
    this.alpha = alpha;
    precisions =
        profiles.stream().mapToDouble(profile -> 1 / profile.compositeVariance(alpha)).toArray();
    gathered = new double[lanes];
    sums = new double[profiles.size()][lanes];
  }

  public void setNoise(int node, double variance) {
    precisions[node] = 1 / profiles.get(node).withNoiseVariance(variance).compositeVariance(alpha);
  }

  /** Reads the nodes that are up, at the end of a round. */
  public void read(IntFunction<Agent> agents, IntPredicate isUp) {
    rounds++;
    for (int node = 0; node < sums.length; node++) {
      if (isUp.test(node)
          && agents.apply(node) instanceof Consulting agent
          && agent.sumOverConsulted(precisions, gathered)) {
        addReciprocals(sums[node]);
      }
    }
  }

  private void addReciprocals(double[] byLane) {
    for (int lane = 0; lane < byLane.length; lane++) {
      byLane[lane] += 1 / gathered[lane];
    }
  }

  /** Returns a node's mean term, which is 0 if its agent cannot tell. */
  public double term(int node, int lane) {
    return rounds == 0 ? 0 : sums[node][lane] / rounds;
  }
}
