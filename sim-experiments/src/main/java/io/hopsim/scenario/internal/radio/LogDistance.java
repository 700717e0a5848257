package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.ChannelChoice;
import io.hopsim.radio.Channel;
import io.hopsim.radio.LogDistanceChannel;
import io.hopsim.radio.Reception;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.NamedChoice;

/** Links from positions. */
final class LogDistance extends NamedChoice implements ChannelChoice {
  private static final Key<Double> REFERENCE_LOSS =
      Key.of(
          "radio.reference-loss",
          Values.between(0, 200, "dB"),
          "55",
          "The path loss at one metre.");
  private static final Key<Double> EXPONENT =
      Key.of(
          "radio.path-loss-exponent",
          Values.between(1, 10, ""),
          "2.4",
          "How fast the loss grows with distance.");
  private static final Key<Double> SHADOWING =
      Key.of(
          "radio.shadowing",
          Values.between(0, 30, "dB"),
          "4",
          "The standard deviation of a pair's shadowing.");
  private static final Key<Double> ASYMMETRY =
      Key.of(
          "radio.asymmetry",
          Values.between(0, 30, "dB"),
          "1",
          "The standard deviation between a pair's two directions.");

  LogDistance() {
    super(
        "log-distance",
        "Path loss with shadowing decides who hears whom.",
        Phy.TX_POWER,
        Phy.NOISE,
        Phy.SENSITIVITY,
        REFERENCE_LOSS,
        EXPONENT,
        SHADOWING,
        ASYMMETRY);
  }

  @Override
  public Links links() {
    return Links.COMPUTED;
  }

  @Override
  public double threshold() {
    return 0.9;
  }

  @Override
  public Channel channel(Settings settings, long seed) {
    return new LogDistanceChannel(
        settings.get(Phy.TX_POWER),
        settings.get(REFERENCE_LOSS),
        settings.get(EXPONENT),
        settings.get(SHADOWING),
        settings.get(ASYMMETRY),
        seed);
  }

  @Override
  public Reception reception(Settings settings) {
    return Phy.reception(settings);
  }
}
