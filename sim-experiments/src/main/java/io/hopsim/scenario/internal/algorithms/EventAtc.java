package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Diffusion;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Event-triggered diffusion, after Wang, Tay and Hu. */
record EventAtc() implements AlgorithmChoice {
  private static final Key<Optional<Double>> THRESHOLD =
      Key.of(
          "event.threshold",
          Values.orWord("auto", Values.NOT_NEGATIVE),
          "auto",
          "The squared distance at which a node speaks. `auto` is its own mu^2 sigma^2 tr R, from"
              + " the true statistics; 0 is ATC.");
  private static final Key<Double> SCALE =
      Key.of("event.scale", Values.NOT_NEGATIVE, "1", "Multiplies that threshold.");

  @Override
  public String name() {
    return "event-atc";
  }

  @Override
  public String meaning() {
    return "A node broadcasts when its estimate has moved, and receivers keep the last one heard.";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(THRESHOLD, SCALE);
  }

  @Override
  public Set<Feature> features() {
    return Set.of(
        Feature.REFINABLE, Feature.COOPERATES, Feature.ASYNC, Feature.BUDGETS, Feature.REPEATS);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    Optional<Double> given = settings.get(THRESHOLD);
    double scale = settings.get(SCALE);
    List<Double> noise =
        options.model().profiles().stream()
            .map(profile -> profile.noiseVariance() * profile.regressorPower())
            .toList();
    return options
        .base()
        .with(
            new Diffusion.ByEvent(
                (node, step) -> scale * given.orElse(step * step * noise.get(node))));
  }
}
