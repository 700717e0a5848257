package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.ChannelChoice;
import io.hopsim.radio.Channel;
import io.hopsim.settings.Settings;
import io.hopsim.settings.internal.NamedChoice;

/** The channel that the paper assumes. */
final class IdealChannel extends NamedChoice implements ChannelChoice {

  IdealChannel() {
    super("ideal", "Every listed link delivers every frame.");
  }

  @Override
  public Links links() {
    return Links.LISTED;
  }

  @Override
  public Channel channel(Settings settings, long seed) {
    return Channel.ideal();
  }
}
