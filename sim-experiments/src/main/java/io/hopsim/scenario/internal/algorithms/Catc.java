package io.hopsim.scenario.internal.algorithms;

import io.hopsim.choice.Field;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Route;
import io.hopsim.scenario.internal.algorithms.common.BuiltInAlgorithm;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** ATC under local budgets. It has tables, and so a theory, only while those stay as they are. */
final class Catc extends BuiltInAlgorithm {
  Catc() {
    super(
        "catc",
        "A node broadcasts if its budget allows.",
        diffusionWith(Feature.BUDGETS, Feature.THEORY, Feature.REPEATS));
  }

  @Override
  public Optional<Firmware> tables(Field field) {
    if (!field.steady()) {
      return Optional.empty();
    }
    List<Route> routes = new ArrayList<>();
    for (int origin = 0; origin < field.topology().size(); origin++) {
      routes.add(
          Route.of(field.topology(), origin, 1, node -> field.budget().affordable(node) > 0));
    }
    return Optional.of(Firmware.of(routes));
  }

  @Override
  public boolean prefersAdaptiveWeights() {
    return true;
  }
}
