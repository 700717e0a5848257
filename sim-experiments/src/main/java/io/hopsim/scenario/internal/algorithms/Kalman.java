package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.Field;
import io.hopsim.firmware.Firmware;
import io.hopsim.kalman.internal.DiffusionKalman;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.scenario.internal.algorithms.common.BuiltInAlgorithm;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import java.util.Optional;
import java.util.Set;

/** Diffusion Kalman, the baseline that tracks best at one hop, for two frames from each node. */
final class Kalman extends BuiltInAlgorithm {
  private static final Key<Optional<Double>> PROCESS_NOISE =
      Key.of(
          "kalman.process-noise",
          Values.orWord("model.random-walk", Values.NOT_NEGATIVE),
          "model.random-walk",
          "The variance by which the filters expect each component to move in an iteration.");

  Kalman() {
    super(
        "diffusion-kalman",
        "Neighbours exchange their samples for a Kalman filter each, and then their estimates.",
        Set.of(Feature.COOPERATES, Feature.THEORY, Feature.REPEATS),
        PROCESS_NOISE);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    DataModel model = options.model();
    return new DiffusionKalman(
        options.base(),
        settings.get(PROCESS_NOISE).orElse(model.randomWalk()),
        options.noiseVariances(),
        model.profiles().stream().map(NodeProfile::stepSize).toList());
  }

  @Override
  public Optional<Firmware> tables(Field field) {
    return Optional.of(Firmware.flooding(field.topology(), 1));
  }
}
