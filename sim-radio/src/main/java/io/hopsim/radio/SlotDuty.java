package io.hopsim.radio;

import java.util.OptionalInt;

/**
 * What one TSCH node does in one slot.
 *
 * @param slot counted from the start of a round's cells, or of a turn of the upkeep
 * @param sender empty for the bell, which all share
 * @param listeners those who wake for what it sends, in ascending order
 */
@SuppressWarnings("ArrayRecordComponent") // Searched for every frame.
record SlotDuty(int slot, int channelOffset, Task task, OptionalInt sender, int[] listeners) {
  enum Task {
    SEND_DATA,
    HEAR_DATA,
    RING_BELL,
    HEAR_BELL,
    SEND_CONTROL,
    HEAR_CONTROL,
    SEND_KEEP_ALIVE,
    HEAR_KEEP_ALIVE,
    SEND_BEACON,
    HEAR_SOURCE_BEACON,
    HEAR_OTHER_BEACON;

    boolean sends() {
      return switch (this) {
        case SEND_DATA, RING_BELL, SEND_CONTROL, SEND_KEEP_ALIVE, SEND_BEACON -> true;
        default -> false;
      };
    }

    boolean isKeepAlive() {
      return this == SEND_KEEP_ALIVE || this == HEAR_KEEP_ALIVE;
    }
  }

  /** Returns the nanoseconds into its slot at which the radio has to be ready. */
  long readyAt() {
    return task.sends() ? Timeslot.TX_OFFSET : Timeslot.RX_OFFSET;
  }
}
