package io.hopsim.radio;

import io.hopsim.core.InputException;
import io.hopsim.topology.Position;
import io.hopsim.topology.Topology;
import java.util.Arrays;

/** Electronics per bit, plus an amplifier that must reach the farthest neighbour. */
final class FirstOrderRadio implements EnergyModel {
  private static final double ELECTRONICS_PER_BIT = 50e-9;
  private static final double FREE_SPACE_PER_BIT = 10e-12;
  private static final double MULTIPATH_PER_BIT = 0.0013e-12;

  @Override
  public double transmitCost(Topology topology, int node, int bits) {
    double squared = squaredReach(topology, node);
    // The two laws cross at 87.7 m.
    double amplifier =
        Math.max(FREE_SPACE_PER_BIT * squared, MULTIPATH_PER_BIT * squared * squared);
    return bits * (ELECTRONICS_PER_BIT + amplifier);
  }

  @Override
  public double receiveCost(int bits) {
    return bits * ELECTRONICS_PER_BIT;
  }

  @Override
  public String unit() {
    return "J";
  }

  static double squaredReach(Topology topology, int node) {
    return Arrays.stream(topology.successors(node))
        .mapToDouble(other -> locate(topology, node).squaredDistance(locate(topology, other)))
        .max()
        .orElse(0);
  }

  private static Position locate(Topology topology, int node) {
    if (topology.position(node).isEmpty()) {
      String fault = "a cost by distance needs positions, but node " + topology.id(node);
      throw new InputException(fault + " has none: give its x and y, or choose the unit cost");
    }
    return topology.position(node).get();
  }
}
