package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Diffusion;
import io.hopsim.choice.AgentOptions;
import io.hopsim.scenario.internal.algorithms.common.BuiltInAlgorithm;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;

/** Probabilistic diffusion, after Lopes and Sayed. */
final class RandomAtc extends BuiltInAlgorithm {
  private static final Key<Double> PROBABILITY =
      Key.of(
          "random.probability",
          Values.SHARE,
          "0.5",
          "The chance that a node speaks in a round; 1 is ATC.");

  RandomAtc() {
    super(
        "random-atc", "A node broadcasts by chance.", diffusionWith(Feature.BUDGETS), PROBABILITY);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    return options.base().with(new Diffusion.ByChance(settings.get(PROBABILITY)));
  }
}
