package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Diffusion;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.choice.Field;
import io.hopsim.firmware.Firmware;
import io.hopsim.scenario.internal.rules.Averaging;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** The paper's Algorithm 2. */
record AdaptiveMatc() implements AlgorithmChoice {

  @Override
  public String name() {
    return "adaptive-matc";
  }

  @Override
  public String meaning() {
    return "Each node relays the least noisy estimates that it can afford.";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(Averaging.DISCOUNT);
  }

  @Override
  public Set<Feature> features() {
    return Set.of(
        Feature.REFINABLE,
        Feature.COOPERATES,
        Feature.ASYNC,
        Feature.BUDGETS,
        Feature.RELAYS,
        Feature.REPEATS);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    return options.diffusion(new Diffusion.ByVariance(options.maxHops()), false);
  }

  @Override
  public Firmware reach(Field field) {
    return Firmware.flooding(field.topology(), Collections.max(field.maxHops()))
        .reweighted((node, source) -> source.hops() <= field.maxHops().get(node) ? 1 : 0);
  }

  @Override
  public boolean prefersAdaptiveWeights() {
    return true;
  }
}
