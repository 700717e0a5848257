package io.hopsim.radio;

import java.util.List;

/**
 * Dedicated cells in consecutive slots, all on one channel offset, for the attempts at one frame.
 *
 * @param listeners in ascending order
 */
record CellRun(int firstSlot, int slots, int channelOffset, int sender, List<Integer> listeners) {
  int end() {
    return firstSlot + slots;
  }

  /** Returns the slots that some runs take together. */
  static int end(List<CellRun> runs) {
    return runs.stream().mapToInt(CellRun::end).max().orElse(0);
  }
}
