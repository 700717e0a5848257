package io.hopsim.scenario.internal.algorithms;

import io.hopsim.choice.Field;
import io.hopsim.firmware.Firmware;
import io.hopsim.scenario.internal.algorithms.common.BuiltInAlgorithm;
import java.util.Optional;
import java.util.Set;

/** Plain LMS. */
final class Noncooperative extends BuiltInAlgorithm {
  Noncooperative() {
    super(
        "noncooperative",
        "Every node on its own.",
        Set.of(Feature.REFINABLE, Feature.ASYNC, Feature.THEORY, Feature.REPEATS));
  }

  @Override
  public Optional<Firmware> tables(Field field) {
    return Optional.of(Firmware.flooding(field.topology(), 0));
  }
}
