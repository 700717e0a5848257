package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Diffusion;
import io.hopsim.choice.AgentOptions;
import io.hopsim.scenario.internal.algorithms.common.BuiltInAlgorithm;
import io.hopsim.scenario.internal.rules.Rule;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;

/** A reconstruction of the game-theoretic baseline. */
final class CtaGame extends BuiltInAlgorithm {
  private static final Key<Double> PRICE =
      Key.of(
          "game.price",
          Values.NOT_NEGATIVE,
          "0.1",
          "The utility that a node gives up for each unit of energy.");
  private static final Key<Double> EXPLORATION =
      Key.of("game.exploration", Values.SHARE, "0.1", "How often a node acts at random.");

  CtaGame() {
    super(
        "cta-game",
        "Nodes learn by regret matching when to broadcast.",
        diffusionWith(Feature.BUDGETS),
        PRICE,
        EXPLORATION,
        Rule.DISCOUNT);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    return options.diffusion(
        new Diffusion.ByRegret(settings.get(PRICE), settings.get(EXPLORATION)), true);
  }
}
