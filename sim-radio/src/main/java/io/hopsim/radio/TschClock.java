package io.hopsim.radio;

import io.hopsim.core.Nanos;
import io.hopsim.core.Timer;

/**
 * Whether one TSCH node is in step. Each frame from its time source sets its clock. Once the two
 * clocks are half a wait apart, and after any outage, it scans: it listens without a break until a
 * beacon comes on its channel. A coordinator's clock is the network's, so it never does.
 */
final class TschClock {
  // Shares of the longest safe silence. After the first, a node that has missed its source's cells
  // wakes for its neighbours' beacons. After the second, it takes its time from any frame.
  private static final double WORRIED = 0.5;
  private static final double DESPERATE = 0.9;

  private final Transceiver<?> radio;
  private final TschProtocol network;
  private final int source;
  private final boolean drifts;
  private final double safeSilence;
  private final double ownDrift;
  private final double sourceDrift;
  private final Timer lapse;
  private final Timer retune;
  private long heardSource;
  private long awaitedSource;
  private long lastSet;
  private boolean scanning;
  private long scanStart;
  private long scanned;
  private long channelsTried;

  TschClock(Transceiver<?> radio, TschProtocol network) {
    this.radio = radio;
    this.network = network;
    source = network.sources.of(radio.node());
    drifts = network.hasDriftingClocks() && source != TimeSources.NONE;
    safeSilence = network.options.tolerated();
    ownDrift = drifts ? driftOf(radio.node()) : 0;
    sourceDrift = drifts ? driftOf(source) : 0;
    lapse = radio.timer(this::scan);
    retune = radio.timer(this::tryNextChannel);
  }

  private double driftOf(int node) {
    double draw = radio.radio.streams.apply(node, "crystal").nextDouble();
    return network.options.drift() * (2 * draw - 1);
  }

  /** The node has been switched on. A run starts with its network formed. */
  void start() {
    if (radio.now() > 0 && source != TimeSources.NONE) {
      scan();
    } else {
      set(source);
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
    if (sender == source
        || (type == RadioEvent.Type.BEACON && isWorried())
        || radio.now() - heardSource > DESPERATE * safeSilence) {
      set(sender);
    }
    return true;
  }

  boolean hasHeardSourceSince(long time) {
    return heardSource >= time;
  }

  /** A cell has come in which the source should be heard. */
  void awaitsSource() {
    awaitedSource = radio.now();
  }

  /** Returns whether the source seems gone, and nobody has set the clock since some time. */
  boolean needsAnotherSource(long since) {
    return isWorried() && lastSet < since;
  }

  private boolean isWorried() {
    return awaitedSource > heardSource && radio.now() - heardSource > WORRIED * safeSilence;
  }

  private void set(int by) {
    lastSet = radio.now();
    if (by == source) {
      heardSource = radio.now();
    }
    if (drifts) {
      double apart = ownDrift - (by == source ? sourceDrift : driftOf(by));
      lapse.after((long) Math.min(Nanos.LONGEST, Timeslot.tolerated(apart)));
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
