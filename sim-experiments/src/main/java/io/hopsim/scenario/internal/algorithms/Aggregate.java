package io.hopsim.scenario.internal.algorithms;

import io.hopsim.choice.Field;
import io.hopsim.firmware.Firmware;
import io.hopsim.planner.internal.tree.TreePlanner;
import io.hopsim.scenario.internal.algorithms.common.BuiltInAlgorithm;
import java.util.Optional;

/** Relays that forward weighted sums, along trees that are chosen for the least energy. */
final class Aggregate extends BuiltInAlgorithm {
  /** Poorer links carry sums only where nothing better joins the nodes. */
  private static final double TRUSTED = 0.9;

  Aggregate() {
    super(
        "aggregate",
        "Relays forward sums, so that all estimates reach all nodes in few frames.",
        diffusionWith(
            Feature.BUDGETS, Feature.FIRMWARE, Feature.THEORY, Feature.REPEATS, Feature.SUMS));
  }

  @Override
  public Optional<Firmware> tables(Field field) {
    TreePlanner trees = new TreePlanner(field.topology(), field.budget(), field.mode(), TRUSTED);
    return Optional.of(Firmware.flooding(field.topology(), 0).withAggregation(trees.whole()));
  }
}
