package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Diffusion;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.scenario.internal.rules.Averaging;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import java.util.List;
import java.util.Set;

/** A reconstruction of the game-theoretic baseline. */
record CtaGame() implements AlgorithmChoice {
  private static final Key<Double> PRICE =
      Key.of(
          "game.price",
          Values.NOT_NEGATIVE,
          "0.1",
          "The utility that a node gives up for each unit of energy.");
  private static final Key<Double> EXPLORATION =
      Key.of("game.exploration", Values.SHARE, "0.1", "How often a node acts at random.");

  @Override
  public String name() {
    return "cta-game";
  }

  @Override
  public String meaning() {
    return "Nodes learn by regret matching when to broadcast.";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(PRICE, EXPLORATION, Averaging.DISCOUNT);
  }

  @Override
  public Set<Feature> features() {
    return Set.of(Feature.REFINABLE, Feature.COOPERATES, Feature.ASYNC, Feature.BUDGETS);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    return options.diffusion(
        new Diffusion.ByRegret(settings.get(PRICE), settings.get(EXPLORATION)), true);
  }
}
