package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.ChannelChoice;
import io.hopsim.radio.Channel;
import io.hopsim.radio.Fading;
import io.hopsim.radio.Reception;
import io.hopsim.scenario.internal.site.Deployment;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.NamedChoice;
import io.hopsim.topology.Topology;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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

  /** Returns the channel on which some links, given by their two nodes, replay a trace. */
  Channel replaying(Settings settings, Map<List<Integer>, Fading> fadings) {
    Channel means = Channel.lossy(settings.get(DELIVERY));
    return new Channel() {
      @Override
      public List<Signal> signals(Topology topology) {
        return means.signals(topology);
      }

      @Override
      public Optional<Fading> fading(Signal signal) {
        return Optional.ofNullable(fadings.get(List.of(signal.from(), signal.to())));
      }
    };
  }

  Deployment.Replay replay(Settings settings) {
    return settings.get(BURST) == 0 ? Deployment.Replay.WHOLE : Deployment.Replay.MEANS_IN_BURSTS;
  }

  @Override
  public Reception reception(Settings settings) {
    return new Reception(
        Reception.QUIET.noiseDbm(), Reception.QUIET.sensitivityDbm(), settings.get(BURST));
  }
}
