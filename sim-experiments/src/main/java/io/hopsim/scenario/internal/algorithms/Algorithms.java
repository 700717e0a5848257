package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.choice.AlgorithmChoice.Feature;
import io.hopsim.scenario.internal.algorithms.common.BuiltInAlgorithm;
import io.hopsim.settings.Settings;
import io.hopsim.settings.internal.Plugins;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Set;

/** The algorithms that are built in. The first is the default. */
public final class Algorithms {
  public static final List<AlgorithmChoice> ALL =
      List.of(
          new Matc(),
          new AdaptiveMatc(),
          new Atc(),
          new Cta(),
          new Catc(),
          new CtaGame(),
          new Noncooperative(),
          new Centralized(),
          new Aggregate(),
          new EventAtc(),
          new RandomAtc(),
          new PartialAtc(),
          new Kalman(),
          new PricedMatc());

  private Algorithms() {}

  /** Returns the choice of a user's class that is just an agent. */
  public static AlgorithmChoice ofClass(Constructor<? extends Agent> constructor) {
    Set<Feature> features =
        Set.of(Feature.COOPERATES, Feature.ASYNC, Feature.BUDGETS, Feature.FIRMWARE);
    return new BuiltInAlgorithm(constructor.getName(), "", features) {
      @Override
      public Algorithm agents(Settings settings, AgentOptions options) {
        return new Algorithm() {
          @Override
          public Agent start(Mote mote) {
            return Plugins.create(constructor, mote);
          }

          @Override
          public int messageBytes(int dimension) {
            return Message.bytes(dimension, options.base().adaptiveWeights());
          }
        };
      }
    };
  }
}
