package io.hopsim.scenario.internal.algorithms;

import io.hopsim.scenario.internal.algorithms.common.BuiltInAlgorithm;

/** The paper's multi-hop adapt-then-combine. */
final class Matc extends BuiltInAlgorithm {
  Matc() {
    super(
        "matc",
        "Relays as the planner or `firmware.file` says.",
        diffusionWith(
            Feature.BUDGETS, Feature.FIRMWARE, Feature.PLANNED, Feature.THEORY, Feature.REPEATS));
  }
}
