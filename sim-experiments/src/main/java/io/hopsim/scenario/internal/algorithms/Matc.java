package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.settings.Settings;
import java.util.Set;

/** The paper's multi-hop adapt-then-combine. */
record Matc() implements AlgorithmChoice {

  @Override
  public String name() {
    return "matc";
  }

  @Override
  public String meaning() {
    return "Relays as the planner or `firmware.file` says.";
  }

  @Override
  public Set<Feature> features() {
    return Set.of(
        Feature.REFINABLE,
        Feature.COOPERATES,
        Feature.ASYNC,
        Feature.BUDGETS,
        Feature.FIRMWARE,
        Feature.PLANNED,
        Feature.THEORY,
        Feature.REPEATS);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    return options.base();
  }
}
