package io.hopsim.scenario.internal.algorithms;

import io.hopsim.choice.Field;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Route;
import io.hopsim.scenario.internal.algorithms.common.BuiltInAlgorithm;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The bound that all cooperation aims at. */
final class Centralized extends BuiltInAlgorithm {
  Centralized() {
    super(
        "centralized",
        "Every estimate reaches every node at once.",
        Set.of(Feature.REFINABLE, Feature.COOPERATES, Feature.THEORY, Feature.REPEATS));
  }

  @Override
  public Optional<Firmware> tables(Field field) {
    int size = field.topology().size();
    IntFunction<Route> toAll = origin -> Route.covering(field.topology(), origin, size);
    return Optional.of(Firmware.of(IntStream.range(0, size).mapToObj(toAll).toList()));
  }

  @Override
  public int hops() {
    return Integer.MAX_VALUE;
  }
}
