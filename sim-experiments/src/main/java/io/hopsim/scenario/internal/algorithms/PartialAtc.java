package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Diffusion;
import io.hopsim.choice.AgentOptions;
import io.hopsim.scenario.internal.algorithms.common.BuiltInAlgorithm;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;

/** Partial diffusion, after Arablouei and others. */
final class PartialAtc extends BuiltInAlgorithm {
  private static final Key<Integer> ENTRIES =
      Key.of(
          "partial.entries",
          Values.count(1, Integer.MAX_VALUE),
          "1",
          "How many of the M entries a frame holds; M is ATC.");

  PartialAtc() {
    super(
        "partial-atc",
        "A node broadcasts some entries of its estimate, in rotation.",
        diffusionWith(Feature.BUDGETS, Feature.REPEATS),
        ENTRIES);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    int dimension = options.model().dimension();
    if (settings.get(ENTRIES) > dimension) {
      throw settings.problem(
          ENTRIES, "an estimate has only " + dimension + " entries; send no more");
    }
    return options.base().with(new Diffusion.ByRotation(settings.get(ENTRIES)));
  }
}
