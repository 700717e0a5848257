package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.choice.Field;
import io.hopsim.firmware.Firmware;
import io.hopsim.kalman.internal.DiffusionKalman;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Diffusion Kalman, the baseline that tracks best at one hop, for two frames from each node. */
record Kalman() implements AlgorithmChoice {
  private static final Key<Optional<Double>> PROCESS_NOISE =
      Key.of(
          "kalman.process-noise",
          Values.orWord("model.random-walk", Values.NOT_NEGATIVE),
          "model.random-walk",
          "The variance by which the filters expect each component to move in an iteration.");

  @Override
  public String name() {
    return "diffusion-kalman";
  }

  @Override
  public String meaning() {
    return "Neighbours exchange their samples for a Kalman filter each, and then their estimates.";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(PROCESS_NOISE);
  }

  @Override
  public Set<Feature> features() {
    return Set.of(Feature.COOPERATES, Feature.REPEATS);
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
