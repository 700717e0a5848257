package io.hopsim.scenario.internal.algorithms;

import io.hopsim.choice.Field;
import io.hopsim.firmware.Firmware;
import io.hopsim.scenario.internal.algorithms.common.BuiltInAlgorithm;
import java.util.Optional;

/** Adapt, then combine. */
final class Atc extends BuiltInAlgorithm {
  Atc() {
    super(
        "atc",
        "Every node broadcasts its own estimate.",
        diffusionWith(Feature.THEORY, Feature.REPEATS));
  }

  @Override
  public Optional<Firmware> tables(Field field) {
    return Optional.of(Firmware.flooding(field.topology(), 1));
  }
}
