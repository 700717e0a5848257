package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Diffusion;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.Field;
import io.hopsim.firmware.Firmware;
import io.hopsim.scenario.internal.algorithms.common.BuiltInAlgorithm;
import io.hopsim.scenario.internal.rules.Rule;
import io.hopsim.settings.Settings;
import java.util.Collections;

/** The paper's Algorithm 2. */
final class AdaptiveMatc extends BuiltInAlgorithm {
  AdaptiveMatc() {
    super(
        "adaptive-matc",
        "Each node relays the least noisy estimates that it can afford.",
        diffusionWith(Feature.BUDGETS, Feature.RELAYS, Feature.REPEATS),
        Rule.DISCOUNT);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    return options.diffusion(new Diffusion.ByVariance(options.maxHops()), false);
  }

  @Override
  public Firmware reach(Field field) {
    return allWithinReach(field);
  }

  static Firmware allWithinReach(Field field) {
    return Firmware.flooding(field.topology(), Collections.max(field.maxHops()))
        .reweighted((node, source) -> source.hops() <= field.maxHops().get(node) ? 1 : 0);
  }

  @Override
  public boolean prefersAdaptiveWeights() {
    return true;
  }
}
