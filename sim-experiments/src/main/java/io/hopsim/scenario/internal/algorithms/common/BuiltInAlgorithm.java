package io.hopsim.scenario.internal.algorithms.common;

import io.hopsim.agent.Algorithm;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.choice.Field;
import io.hopsim.firmware.Rounds;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.internal.NamedChoice;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * An algorithm that hopsim declares. Its agents diffuse by their tables, unless it says otherwise.
 */
public abstract class BuiltInAlgorithm extends NamedChoice implements AlgorithmChoice {
  private final Set<Feature> features;

  protected BuiltInAlgorithm(String name, String meaning, Set<Feature> features, Key<?>... keys) {
    super(name, meaning, keys);
    this.features = features;
  }

  /**
   * Returns some features, and those of all diffusion between neighbours, which also runs async.
   */
  protected static Set<Feature> diffusionWith(Feature... more) {
    Set<Feature> all = EnumSet.of(Feature.REFINABLE, Feature.COOPERATES, Feature.ASYNC);
    all.addAll(List.of(more));
    return Set.copyOf(all);
  }

  @Override
  public Set<Feature> features() {
    return features;
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    return options.base();
  }

  /** Returns its agents once the radio is known, and with it the costs and the budgets. */
  public Algorithm fitted(Algorithm agents, Settings settings, Field field, Rounds rounds) {
    return agents;
  }
}
