package io.hopsim.core;

import java.util.Arrays;

/**
 * A binary heap whose timers know their position, so that a cancelled one leaves nothing behind.
 */
final class EventQueue {
  /** A rank is the priority above this many bits of insertion count, which no run can exhaust. */
  private static final int INSERTION_BITS = 55;

  private Timer[] heap = new Timer[16];
  private int size;
  private long insertions;

  boolean hasEventBy(long time) {
    return size > 0 && heap[0].time <= time;
  }

  void add(Timer timer) {
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, 2 * size);
    }
    timer.rank = ((long) timer.priority << INSERTION_BITS) | insertions++;
    siftUp(size++, timer);
  }

  Timer poll() {
    Timer first = heap[0];
    remove(first);
    return first;
  }

  void remove(Timer timer) {
    int hole = timer.position;
    timer.position = Timer.IDLE;
    Timer last = heap[--size];
    if (hole == size) {
      return;
    }
    // The last timer usually belongs near the bottom, so sink the hole first and climb from there.
    for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && precedes(heap[child + 1], heap[child])) {
        child++;
      }
      place(hole, heap[child]);
      hole = child;
    }
    siftUp(hole, last);
  }

  private void siftUp(int start, Timer timer) {
    int hole = start;
    while (hole > 0 && precedes(timer, heap[(hole - 1) / 2])) {
      place(hole, heap[(hole - 1) / 2]);
      hole = (hole - 1) / 2;
    }
    place(hole, timer);
  }

  private void place(int position, Timer timer) {
    heap[position] = timer;
    timer.position = position;
  }

  private static boolean precedes(Timer a, Timer b) {
    return a.time < b.time || (a.time == b.time && a.rank < b.rank);
  }
}
