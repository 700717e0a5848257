package io.hopsim.choice;

import io.hopsim.radio.EnergyModel;
import io.hopsim.settings.Choice;
import io.hopsim.settings.Settings;

/** An energy model. A scenario names it as {@code energy.cost}. */
public interface EnergyChoice extends Choice {
  /** Returns the model. */
  EnergyModel model(Settings settings);
}
