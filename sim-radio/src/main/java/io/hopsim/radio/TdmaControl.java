package io.hopsim.radio;

import java.util.List;

/**
 * The control slots that open a TDMA round: the bell's, and then each node's own. A radio decides
 * slot by slot whether to wake, so each includes the time for that.
 *
 * @param slots none, if the network has no control frames
 */
record TdmaControl(List<TdmaColouring.Slot> slots, long guard) {
  /** Leaves the instant at which a round begins to the slots of the round before. */
  static final long START = Ieee802154.SYMBOL;

  /** Returns how many guards it has. */
  int guards() {
    return slots.isEmpty() ? 0 : 1 + slots.size();
  }

  long bellLength() {
    return TdmaSchedule.WAKE_UP + guard + Timeslot.KEEP_ALIVE_AIRTIME;
  }

  long slotLength() {
    return TdmaSchedule.WAKE_UP + guard + slots.get(0).busy();
  }

  /** Returns the nanoseconds into a round at which the last slot is over. */
  long end() {
    return slots.isEmpty() ? 0 : START + bellLength() + slots.size() * slotLength();
  }

  /** Returns when the first slot for data can begin. */
  long length() {
    return slots.isEmpty() ? 0 : end() + TdmaSchedule.WAKE_UP;
  }
}
