package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.choice.Field;
import io.hopsim.firmware.Firmware;
import io.hopsim.settings.Settings;
import java.util.Optional;
import java.util.Set;

/** Plain LMS. */
record Noncooperative() implements AlgorithmChoice {

  @Override
  public String name() {
    return "noncooperative";
  }

  @Override
  public String meaning() {
    return "Every node on its own.";
  }

  @Override
  public Set<Feature> features() {
    return Set.of(Feature.REFINABLE, Feature.ASYNC, Feature.THEORY, Feature.REPEATS);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    return options.base();
  }

  @Override
  public Optional<Firmware> tables(Field field) {
    return Optional.of(Firmware.flooding(field.topology(), 0));
  }
}
