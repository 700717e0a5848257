package io.hopsim.choice;

import io.hopsim.agent.Diffusion;
import io.hopsim.model.DataModel;

/**
 * What a scenario says about its agents, whichever algorithm they run.
 *
 * @param base diffusion by the table, with the scenario's weights and ages
 * @param maxHops the farthest that any node consults
 */
public record AgentOptions(Diffusion base, DataModel model, int maxHops) {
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
