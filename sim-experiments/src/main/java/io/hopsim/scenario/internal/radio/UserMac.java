package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.MacChoice;
import io.hopsim.radio.Mac;
import io.hopsim.settings.Settings;
import io.hopsim.settings.internal.Plugins;
import java.lang.reflect.Constructor;

/** A user's class that is just one node's MAC. */
record UserMac(Constructor<? extends Mac> constructor) implements MacChoice {
  @Override
  public String name() {
    return constructor.getName();
  }

  @Override
  public Access access(Settings settings) {
    return (workload, radio, mode, period) ->
        new Fitted(port -> Plugins.create(constructor, port), period);
  }
}
