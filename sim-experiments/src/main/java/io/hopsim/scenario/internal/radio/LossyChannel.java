package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.ChannelChoice;
import io.hopsim.radio.Channel;
import io.hopsim.radio.Reception;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.NamedChoice;

/** Listed links that lose frames. */
final class LossyChannel extends NamedChoice implements ChannelChoice {
  private static final Key<Double> DELIVERY =
      Key.of(
          "radio.delivery",
          Values.SHARE,
          "1",
          "The delivery probability of links that have none of their own.");

  private static final Key<Long> BURST =
      Key.of(
          "radio.burst-length",
          Values.DURATION,
          "0",
          "The mean length of a link's bad spell, in which it loses everything. Its mean delivery"
              + " stays.");

  LossyChannel() {
    super("lossy", "Each frame arrives with its link's delivery.", DELIVERY, BURST);
  }

  @Override
  public Links links() {
    return Links.MEASURED;
  }

  @Override
  public Channel channel(Settings settings, long seed) {
    return Channel.lossy(settings.get(DELIVERY));
  }

  @Override
  public Reception reception(Settings settings) {
    return new Reception(
        Reception.QUIET.noiseDbm(), Reception.QUIET.sensitivityDbm(), settings.get(BURST));
  }
}
