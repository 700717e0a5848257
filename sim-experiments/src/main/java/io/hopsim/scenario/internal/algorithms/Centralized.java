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

/** The bound that all cooperation aims at. */
record Centralized() implements AlgorithmChoice {

  @Override
  public String name() {
    return "centralized";
  }

  @Override
  public String meaning() {
    return "Every estimate reaches every node at once.";
  }

  @Override
  public Set<Feature> features() {
    return Set.of(Feature.REFINABLE, Feature.COOPERATES, Feature.THEORY, Feature.REPEATS);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    return options.base();
  }

  @Override
  public Optional<Firmware> tables(Field field) {
    Topology topology = field.topology();
    return Optional.of(
        Firmware.of(
            IntStream.range(0, topology.size())
                .mapToObj(origin -> Route.covering(topology, origin, topology.size()))
                .toList()));
  }

  @Override
  public int hops() {
    return Integer.MAX_VALUE;
  }
}
