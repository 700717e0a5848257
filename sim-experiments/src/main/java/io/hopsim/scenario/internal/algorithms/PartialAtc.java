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

/** Partial diffusion, after Arablouei and others. */
record PartialAtc() implements AlgorithmChoice {
  private static final Key<Integer> ENTRIES =
      Key.of(
          "partial.entries",
          Values.count(1, Integer.MAX_VALUE),
          "1",
          "How many of the M entries a frame holds; M is ATC.");

  @Override
  public String name() {
    return "partial-atc";
  }

  @Override
  public String meaning() {
    return "A node broadcasts some entries of its estimate, in rotation.";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(ENTRIES);
  }

  @Override
  public Set<Feature> features() {
    return Set.of(
        Feature.REFINABLE, Feature.COOPERATES, Feature.ASYNC, Feature.BUDGETS, Feature.REPEATS);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    if (settings.get(ENTRIES) > options.model().dimension()) {
      throw settings.problem(
          ENTRIES,
          "an estimate has only " + options.model().dimension() + " entries; send no more");
    }
    return options.base().with(new Diffusion.ByRotation(settings.get(ENTRIES)));
  }
}
