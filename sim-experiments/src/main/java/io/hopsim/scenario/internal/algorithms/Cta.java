package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Diffusion;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.choice.Field;
import io.hopsim.firmware.Firmware;
import io.hopsim.settings.Settings;
import java.util.Optional;
import java.util.Set;

/** Combine, then adapt. */
record Cta() implements AlgorithmChoice {

  @Override
  public String name() {
    return "cta";
  }

  @Override
  public String meaning() {
    return "As ATC, but the estimate is taken after adapting.";
  }

  @Override
  public Set<Feature> features() {
    return Set.of(
        Feature.REFINABLE, Feature.COOPERATES, Feature.ASYNC, Feature.THEORY, Feature.REPEATS);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    return options.diffusion(new Diffusion.ByTable(), true);
  }

  @Override
  public Optional<Firmware> tables(Field field) {
    return Optional.of(Firmware.flooding(field.topology(), 1));
  }
}
