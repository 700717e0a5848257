package io.hopsim.radio;

import io.hopsim.lanes.internal.LaneSet;

/** Something that a {@link LaneAntenna} puts on the air, perhaps at another time in each lane. */
interface LaneEmission {
  Tariff tariff();

  /** Returns which of the tariff's fragments it is. */
  default int fragment() {
    return 0;
  }

  default long airtime() {
    return tariff().airtimes[fragment()];
  }

  /** Returns whether a node would decode it, and not just find the air busy. */
  default boolean concerns(int listener) {
    return true;
  }

  /** Books what it takes its sender, on a MAC with slots. */
  default void addSending(BilledProtocol mac, Timesheet sender) {
    mac.addSending(sender, 1, airtime());
  }

  /** Books what it takes a listener that notices it. */
  default void addHearing(BilledProtocol mac, int node, Timesheet listener) {
    mac.addHearing(listener, 1, airtime());
  }

  /**
   * It has left the air whole, in some lanes.
   *
   * @param decoded by path of the sender, the lanes in which that path's listener has decoded it
   */
  void ended(LaneSet lanes, int channel, LaneSet[] decoded);
}
