package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Diffusion;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import java.util.List;
import java.util.Set;

/** Probabilistic diffusion, after Lopes and Sayed. */
record RandomAtc() implements AlgorithmChoice {
  private static final Key<Double> PROBABILITY =
      Key.of(
          "random.probability",
          Values.SHARE,
          "0.5",
          "The chance that a node speaks in a round; 1 is ATC.");

  @Override
  public String name() {
    return "random-atc";
  }

  @Override
  public String meaning() {
    return "A node broadcasts by chance.";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(PROBABILITY);
  }

  @Override
  public Set<Feature> features() {
    return Set.of(Feature.REFINABLE, Feature.COOPERATES, Feature.ASYNC, Feature.BUDGETS);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    return options.base().with(new Diffusion.ByChance(settings.get(PROBABILITY)));
  }
}
