package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.MacChoice;
import io.hopsim.radio.MacProtocol;
import io.hopsim.settings.Settings;
import io.hopsim.settings.internal.NamedChoice;

/** No contention at all. */
final class IdealMac extends NamedChoice implements MacChoice {

  IdealMac() {
    super("ideal", "Frames leave at once and never collide.");
  }

  @Override
  public boolean isDeterministic() {
    return true;
  }

  @Override
  public Access access(Settings settings) {
    return (workload, radio, mode, period) -> new Fitted(MacProtocol.ideal(), period);
  }
}
