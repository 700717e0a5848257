package io.hopsim.radio;

import io.hopsim.core.LaneStreams;
import io.hopsim.lanes.internal.LaneSet;

/** One node's radio in all lanes: its parts, and its timers. */
final class LaneTransceiver<P> {
  final LaneRadio<P> radio;

  /** The same node's radio with no traffic. */
  final Transceiver<P> idle;

  final LaneLedger ledger;
  final LaneAntenna<P> antenna;
  final LaneTransmitter<P> transmitter;
  final LaneAcknowledger<P> acknowledger;

  /** Over all lanes. */
  long broadcasts;

  private final LaneStreams luck;
  private int outages;

  LaneTransceiver(LaneRadio<P> radio, Transceiver<P> idle) {
    this.radio = radio;
    this.idle = idle;
    luck = radio.streams.apply(idle.node(), "reception");
    ledger = new LaneLedger(radio.idle, idle.node(), radio.width);
    antenna = new LaneAntenna<>(radio, this);
    transmitter = new LaneTransmitter<>(radio, this);
    acknowledger = new LaneAcknowledger<>(radio, this);
  }

  int node() {
    return idle.node();
  }

  /** Returns those of some lanes in which a reception of this chance succeeds. */
  LaneSet draws(double chance, LaneSet lanes) {
    return chance == 1 ? lanes : luck.tosses(chance, lanes);
  }

  /** Does something after some nanoseconds, unless the node goes down before that. */
  void after(long nanos, int priority, Runnable action) {
    int before = outages;
    Runnable unlessDown =
        () -> {
          if (outages == before) {
            action.run();
          }
        };
    radio.simulator.timer(priority, unlessDown).after(nanos);
  }

  void powerOff() {
    outages++;
    transmitter.clear();
    antenna.stop();
    acknowledger.clear();
  }
}
