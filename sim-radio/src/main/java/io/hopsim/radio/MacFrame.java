package io.hopsim.radio;

/**
 * A beacon, a keep-alive or a bell: a frame of the MAC's own, with no payload, which goes past the
 * queue.
 */
record MacFrame<P>(Transceiver<P> sender, RadioEvent.Type type, Tariff tariff)
    implements Emission<P> {
  static <P> void send(Transceiver<P> sender, RadioEvent.Type type, long airtime) {
    Tariff tariff = sender.radio.model.controlTariff(airtime);
    if (sender.antenna.start(new MacFrame<>(sender, type, tariff))) {
      sender.transmitter.broadcasts++;
    }
  }

  @Override
  public RadioEvent.Header header(int channel) {
    return new RadioEvent.Header(type, Frame.EVERYONE, 0, channel);
  }

  @Override
  public boolean isOnlyNoticed() {
    return type == RadioEvent.Type.BELL;
  }

  @Override
  public void ended(boolean complete) {
    Antenna<P> antenna = sender.antenna;
    for (int path = 0; path < antenna.paths.length; path++) {
      if (!isOnlyNoticed() && antenna.decoded[path] && antenna.paths[path].linked()) {
        sender.radio.reportFrame(RadioEvent.Kind.RECEIVE, antenna.paths[path].to(), antenna);
        antenna.listeners[path].hears(sender.node(), type);
      }
    }
  }
}
