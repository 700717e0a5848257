package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.choice.Field;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Route;
import io.hopsim.settings.Settings;
import io.hopsim.topology.Topology;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** ATC under local budgets. It has tables, and so a theory, only while those stay as they are. */
record Catc() implements AlgorithmChoice {

  @Override
  public String name() {
    return "catc";
  }

  @Override
  public String meaning() {
    return "A node broadcasts if its budget allows.";
  }

  @Override
  public Set<Feature> features() {
    return Set.of(
        Feature.REFINABLE,
        Feature.COOPERATES,
        Feature.ASYNC,
        Feature.BUDGETS,
        Feature.THEORY,
        Feature.REPEATS);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    return options.base();
  }

  @Override
  public Optional<Firmware> tables(Field field) {
    Topology topology = field.topology();
    return !field.steady()
        ? Optional.empty()
        : Optional.of(
            Firmware.of(
                IntStream.range(0, topology.size())
                    .mapToObj(
                        origin ->
                            Route.of(
                                topology, origin, 1, node -> field.budget().affordable(node) > 0))
                    .toList()));
  }

  @Override
  public boolean prefersAdaptiveWeights() {
    return true;
  }
}
