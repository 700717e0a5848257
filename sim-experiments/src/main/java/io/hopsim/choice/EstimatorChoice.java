package io.hopsim.choice;

import io.hopsim.agent.Estimator;
import io.hopsim.settings.Choice;
import io.hopsim.settings.Settings;
import java.util.Optional;

/** What nodes do with their own samples. A scenario names it as {@code estimator}. */
public interface EstimatorChoice extends Choice {
  /** Reads its keys, and returns what starts its estimators, or nothing for hopsim's own LMS. */
  Optional<Estimator.Factory> estimators(Settings settings);
}
