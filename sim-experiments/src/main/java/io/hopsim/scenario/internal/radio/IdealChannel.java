package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.ChannelChoice;
import io.hopsim.radio.Channel;
import io.hopsim.settings.Settings;

/** The channel that the paper assumes. */
record IdealChannel() implements ChannelChoice {

  @Override
  public String name() {
    return "ideal";
  }

  @Override
  public String meaning() {
    return "Every listed link delivers every frame.";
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
