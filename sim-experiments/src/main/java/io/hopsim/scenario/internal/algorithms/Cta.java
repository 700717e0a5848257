package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Diffusion;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.Field;
import io.hopsim.firmware.Firmware;
import io.hopsim.scenario.internal.algorithms.common.BuiltInAlgorithm;
import io.hopsim.settings.Settings;
import java.util.Optional;

/** Combine, then adapt. */
final class Cta extends BuiltInAlgorithm {
  Cta() {
    super(
        "cta",
        "As ATC, but the estimate is taken after adapting.",
        diffusionWith(Feature.THEORY, Feature.REPEATS));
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
