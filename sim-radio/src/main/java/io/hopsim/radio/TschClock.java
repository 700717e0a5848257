package io.hopsim.radio;

import io.hopsim.core.Nanos;
import io.hopsim.core.Timer;

/**
 * Whether one TSCH node is in step. Once its clock has lapsed, and after any outage, it scans: it
 * listens without a break until a beacon comes on its channel. A coordinator's clock is the
 * network's, so it never does.
 */
final class TschClock {
  final Timekeeper keeper;

  private final Transceiver<?> radio;
  private final TschProtocol network;
  private final Timer lapse;
  private final Timer retune;
  private boolean scanning;
  private long scanStart;
  private long scanned;
  private long channelsTried;

  TschClock(Transceiver<?> radio, TschProtocol network) {
    this.radio = radio;
    this.network = network;
    keeper =
        new Timekeeper(
            network, radio.node(), node -> radio.radio.streams.apply(node, "crystal").nextDouble());
    lapse = radio.timer(this::scan);
    retune = radio.timer(this::tryNextChannel);
  }

  /** The node has been switched on. A run starts with its network formed. */
  void start() {
    if (radio.now() > 0 && keeper.source != TimeSources.NONE) {
      scan();
    } else {
      set(keeper.source);
    }
  }

  void stop() {
    scanned = scanningNanos();
    scanning = false;
  }

  boolean isInStep() {
    return !scanning;
  }

  long scanningNanos() {
    return scanned + (scanning ? radio.now() - scanStart : 0);
  }

  /** Takes a decoded frame, and returns whether the node was in step for it. */
  boolean hears(int sender, RadioEvent.Type type) {
    if (scanning) {
      // With no beacons, the iteration that a frame names has to stand in for the slot number.
      if (type == RadioEvent.Type.BEACON || network.options.beaconPeriod().isEmpty()) {
        join(sender);
      }
      return false;
    }
    if (keeper.hears(sender, type, radio.now())) {
      awaitLapse();
    }
    return true;
  }

  private void set(int by) {
    keeper.set(by, radio.now());
    awaitLapse();
  }

  private void awaitLapse() {
    if (keeper.drifts) {
      lapse.at(keeper.lapse());
    }
  }

  private void scan() {
    if (radio.antenna.isOnAir() || radio.acknowledger.isBusy() || radio.transmitter.awaitsAck()) {
      lapse.after(Timeslot.RX_WAIT); // It finishes what it is doing in this slot.
      return;
    }
    scanning = true;
    scanStart = radio.now();
    radio.radio.report(RadioEvent.Kind.SCAN, radio.node(), null);
    tryNextChannel();
  }

  /** It stays on a channel until each neighbour's beacon has been through them all. */
  private void tryNextChannel() {
    radio.frontend.tune(network.channel(radio.node() + channelsTried++));
    radio.rest(RadioState.LISTEN);
    double between =
        network.options.beaconPeriod().orElse(network.slotframe.length() * Timeslot.LENGTH);
    retune.after((long) Math.min(Nanos.LONGEST, between * network.options.channels().size()));
  }

  private void join(int by) {
    stop();
    retune.cancel();
    radio.rest(RadioState.SLEEP);
    radio.radio.report(RadioEvent.Kind.JOIN, radio.node(), null);
    set(by);
  }
}
