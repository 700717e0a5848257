package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.MacChoice;
import io.hopsim.radio.MacProtocol;
import io.hopsim.settings.Settings;

/** No contention at all. */
record IdealMac() implements MacChoice {

  @Override
  public String name() {
    return "ideal";
  }

  @Override
  public String meaning() {
    return "Frames leave at once and never collide.";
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
