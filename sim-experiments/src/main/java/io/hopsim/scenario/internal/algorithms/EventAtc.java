package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Diffusion;
import io.hopsim.choice.AgentOptions;
import io.hopsim.scenario.internal.algorithms.common.BuiltInAlgorithm;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import java.util.List;
import java.util.Optional;

/** Event-triggered diffusion, after Wang, Tay and Hu. */
final class EventAtc extends BuiltInAlgorithm {
  private static final Key<Optional<Double>> THRESHOLD =
      Key.of(
          "event.threshold",
          Values.orWord("auto", Values.NOT_NEGATIVE),
          "auto",
          "The squared distance at which a node speaks. `auto` is its own mu^2 sigma^2 tr R, from"
              + " the true statistics; 0 is ATC.");
  private static final Key<Double> SCALE =
      Key.of("event.scale", Values.NOT_NEGATIVE, "1", "Multiplies that threshold.");

  EventAtc() {
    super(
        "event-atc",
        "A node broadcasts when its estimate has moved, and receivers keep the last one heard.",
        diffusionWith(Feature.BUDGETS, Feature.REPEATS),
        THRESHOLD,
        SCALE);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    Optional<Double> given = settings.get(THRESHOLD);
    double scale = settings.get(SCALE);
    List<Double> noise =
        options.model().profiles().stream()
            .map(profile -> profile.noiseVariance() * profile.regressorPower())
            .toList();
    Diffusion.Relaying whenMoved =
        new Diffusion.ByEvent((node, step) -> scale * given.orElse(step * step * noise.get(node)));
    return options.base().with(whenMoved);
  }
}
