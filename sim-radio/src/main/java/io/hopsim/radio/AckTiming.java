package io.hopsim.radio;

/**
 * When an acknowledgement comes, in nanoseconds from the end of the frame that it answers.
 *
 * @param delay when it starts
 * @param listenFrom when the frame's sender starts to listen for it
 * @param listenUntil when that sender gives up, unless the acknowledgement is on its way
 */
record AckTiming(long delay, long airtime, long listenFrom, long listenUntil) {
  /** Frame control, sequence number and check sequence. */
  static final int MAC_BYTES = 5;

  private static final long AIRTIME = Ieee802154.airtime(MAC_BYTES);
  private static final long MAC_ACK_WAIT_DURATION = 54 * Ieee802154.SYMBOL;

  /** That of IEEE 802.15.4 without slots. */
  static final AckTiming STANDARD =
      new AckTiming(Ieee802154.TURNAROUND_TIME, AIRTIME, 0, MAC_ACK_WAIT_DURATION);

  /** The same in a TDMA slot, which ends with the acknowledgement. */
  static final AckTiming IN_SLOT =
      new AckTiming(Ieee802154.TURNAROUND_TIME, AIRTIME, 0, Ieee802154.TURNAROUND_TIME + AIRTIME);

  static AckTiming of(MacProtocol protocol) {
    return protocol instanceof BilledProtocol billed ? billed.ackTiming() : STANDARD;
  }
}
