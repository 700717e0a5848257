package io.hopsim.radio;

/**
 * The cells of a TSCH network that come round once in each round. All times are slots.
 *
 * @param length that of a round
 * @param start when the first round's cells begin
 */
record Slotframe(long length, long start, RoundCells cells) {
  /** Returns when a round's cells begin. Rounds count from 0. */
  long startOf(long round) {
    return start + round * length;
  }

  /** Returns the first slot from some time on at which so many others are free of those cells. */
  long nextGap(long due, int slots) {
    int busy = cells.length;
    long into = Math.floorMod(due - start, length);
    if (into < busy) {
      return due + busy - into;
    }
    return busy > 0 && into + slots > length ? due + length - into + busy : due;
  }
}
