package io.hopsim.scenario.internal.protocol;

import io.hopsim.agent.Estimator;
import io.hopsim.choice.EstimatorChoice;
import io.hopsim.settings.Settings;
import io.hopsim.settings.internal.Plugins;
import java.lang.reflect.Constructor;
import java.util.Optional;

/** An estimator with no keys of its own: LMS, or a user's class that is just an estimator. */
record EstimatorOption(String name, String meaning, Optional<Estimator.Factory> factory)
    implements EstimatorChoice {
  static final EstimatorChoice LMS =
      new EstimatorOption("lms", "Least mean squares, as in the paper.", Optional.empty());

  static EstimatorChoice ofClass(Constructor<? extends Estimator> constructor) {
    return new EstimatorOption(
        constructor.getName(), "", Optional.of(mote -> Plugins.create(constructor, mote)));
  }

  @Override
  public Optional<Estimator.Factory> estimators(Settings settings) {
    return factory;
  }
}
