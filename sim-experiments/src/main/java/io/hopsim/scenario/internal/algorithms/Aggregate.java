package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.choice.Field;
import io.hopsim.firmware.Firmware;
import io.hopsim.planner.internal.tree.TreePlanner;
import io.hopsim.settings.Settings;
import java.util.Optional;
import java.util.Set;

/** Relays that forward weighted sums, along trees that are chosen for the least energy. */
record Aggregate() implements AlgorithmChoice {

  /** Poorer links carry sums only where nothing better joins the nodes. */
  private static final double TRUSTED = 0.9;

  @Override
  public String name() {
    return "aggregate";
  }

  @Override
  public String meaning() {
    return "Relays forward sums, so that all estimates reach all nodes in few frames.";
  }

  @Override
  public Set<Feature> features() {
    return Set.of(
        Feature.REFINABLE,
        Feature.COOPERATES,
        Feature.ASYNC,
        Feature.BUDGETS,
        Feature.FIRMWARE,
        Feature.THEORY,
        Feature.REPEATS,
        Feature.SUMS);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    return options.base();
  }

  @Override
  public Optional<Firmware> tables(Field field) {
    return Optional.of(
        Firmware.flooding(field.topology(), 0)
            .withAggregation(
                new TreePlanner(field.topology(), field.budget(), field.mode(), TRUSTED).whole()));
  }
}
