package io.hopsim.choice;

import io.hopsim.agent.Diffusion;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import java.util.List;

/**
 * What a scenario says about its agents, whichever algorithm they run.
 *
 * @param base diffusion by the table, with the scenario's weights and ages
 * @param maxHops the farthest that any node consults
 * @param noiseVariances what each node could know of its own sensor: the node table's figure even
 *     with a recording, and else the model's
 */
public record AgentOptions(
    Diffusion base, DataModel model, int maxHops, List<Double> noiseVariances) {
  /** Describes options with the model's noise variances. */
  public AgentOptions(Diffusion base, DataModel model, int maxHops) {
    this(base, model, maxHops, model.profiles().stream().map(NodeProfile::noiseVariance).toList());
  }

  /** Returns diffusion with these options and a way of relaying. */
  public Diffusion diffusion(Diffusion.Relaying relaying, boolean combineFirst) {
    return new Diffusion(
        relaying,
        combineFirst,
        base.adaptiveWeights(),
        base.alpha(),
        base.discount(),
        base.maxAge(),
        base.refinements());
  }
}
