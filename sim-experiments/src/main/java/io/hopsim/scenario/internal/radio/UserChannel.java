package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.ChannelChoice;
import io.hopsim.radio.Channel;
import io.hopsim.settings.Settings;
import io.hopsim.settings.internal.Plugins;
import java.lang.reflect.Constructor;

/** A user's class that is just a channel. */
record UserChannel(Constructor<? extends Channel> constructor) implements ChannelChoice {
  @Override
  public String name() {
    return constructor.getName();
  }

  @Override
  public Channel channel(Settings settings, long seed) {
    return Plugins.create(constructor);
  }
}
