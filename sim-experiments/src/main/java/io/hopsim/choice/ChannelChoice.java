package io.hopsim.choice;

import io.hopsim.radio.Channel;
import io.hopsim.radio.Reception;
import io.hopsim.settings.Choice;
import io.hopsim.settings.Settings;

/** A channel. A scenario names it as {@code radio.channel}. */
public interface ChannelChoice extends Choice {
  /** Where a channel's links come from. */
  enum Links {
    /** It needs them listed, and ignores their deliveries. */
    LISTED,
    /** It needs them listed, and uses their deliveries. */
    MEASURED,
    /** It works them out from positions, unless files or a range give them. */
    COMPUTED,
    /** It takes the links that there are, a generator's too, or else makes its own. */
    ANY
  }

  /** Returns the channel. The seed is the network's. */
  Channel channel(Settings settings, long seed);

  /** Returns where its links come from. */
  default Links links() {
    return Links.ANY;
  }

  /** Returns how receivers fare on it. */
  default Reception reception(Settings settings) {
    return Reception.QUIET;
  }

  /** Returns the least delivery that a link needs, unless {@code radio.link-threshold} is set. */
  default double threshold() {
    return 0;
  }
}
