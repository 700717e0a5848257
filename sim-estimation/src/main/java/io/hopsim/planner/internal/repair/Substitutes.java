package io.hopsim.planner.internal.repair;

import io.hopsim.firmware.Firmware;
import io.hopsim.model.NodeProfile;
import io.hopsim.planner.PlanningProblem;
import java.util.Set;

/** Makes the stand-ins of one kind of firmware. */
interface Substitutes {
  /**
   * Returns what a plan loses with each node, in nodes' worth of service. It relies on those above
   * 0.
   */
  double[] harm(Firmware plan);

  /** Returns tables that come as near to the firmware's as they can without some nodes. */
  Firmware without(Set<Integer> nodes);

  PlanningProblem problem();

  /** Returns what one of a node's samples tells about the parameter. */
  default double information(int node) {
    NodeProfile profile = problem().weighting().model().profiles().get(node);
    return profile.regressorPower() / profile.noiseVariance();
  }
}
