package io.hopsim.radio;

import io.hopsim.core.Nanos;

/** The default timeslot of IEEE 802.15.4's TSCH, in nanoseconds, under the standard's names. */
final class Timeslot {
  static final long LENGTH = 10_000 * Nanos.MICROSECOND;
  static final long TX_OFFSET = 2120 * Nanos.MICROSECOND;
  static final long RX_OFFSET = 1020 * Nanos.MICROSECOND;
  static final long RX_WAIT = 2200 * Nanos.MICROSECOND;
  static final long RX_ACK_DELAY = 800 * Nanos.MICROSECOND;
  static final long TX_ACK_DELAY = 1000 * Nanos.MICROSECOND;
  static final long ACK_WAIT = 400 * Nanos.MICROSECOND;

  /** An enhanced acknowledgement, which carries a time correction. */
  static final int ACK_MAC_BYTES = 19;

  /** An enhanced beacon, with the slot number and the ids of the timing and hopping in use. */
  static final int BEACON_MAC_BYTES = 35;

  static final AckTiming ACK =
      new AckTiming(
          TX_ACK_DELAY, Ieee802154.airtime(ACK_MAC_BYTES), RX_ACK_DELAY, RX_ACK_DELAY + ACK_WAIT);
  static final long BEACON_AIRTIME = Ieee802154.airtime(BEACON_MAC_BYTES);

  /** A frame with no payload. */
  static final long KEEP_ALIVE_AIRTIME = Ieee802154.airtime(Ieee802154.MAC_OVERHEAD_BYTES);

  private Timeslot() {}

  /**
   * Returns the nanoseconds after which two clocks are so far apart that a frame misses the time
   * for which its receiver waits. Clocks that agree take for ever.
   */
  static double tolerated(double relativeDrift) {
    return RX_WAIT / 2.0 / Math.abs(relativeDrift);
  }
}
