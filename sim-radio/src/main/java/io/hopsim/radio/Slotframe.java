package io.hopsim.radio;

import java.util.List;

/**
 * The data cells of a TSCH network, which come round once in each round. All times are slots.
 *
 * @param length that of a round
 * @param start when the first round's cells begin
 * @param stageStarts from there, when each stage begins, and then when the last ends
 */
record Slotframe(long length, long start, List<CellRun> cells, List<Integer> stageStarts) {
  /** Returns when a round's cells begin. Rounds count from 0. */
  long startOf(long round) {
    return start + round * length;
  }

  /** Returns the first slot from some time on at which so many others are free of data cells. */
  long nextGap(long due, int slots) {
    int busy = stageStarts.get(stageStarts.size() - 1);
    long into = Math.floorMod(due - start, length);
    if (into < busy) {
      return due + busy - into;
    }
    return busy > 0 && into + slots > length ? due + length - into + busy : due;
  }
}
