package io.hopsim.core;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A binary heap whose timers know their position, so that a cancelled one leaves nothing behind.
 *
 * <p>Nodes on a common clock schedule thousands of events for one instant. A timer with the same
 * time as the last one added at its priority has to fire right after that one, so it is chained
 * behind it in O(1), and only the head of a chain is in the heap.
 */
final class EventQueue {
  static final int PRIORITIES = 256;

  /** A rank is the priority above this many bits of insertion count, which no run can exhaust. */
  private static final int INSERTION_BITS = 55;

  private static final int CHAINED = Integer.MAX_VALUE;

  private final @Nullable Timer[] lastAdded = new Timer[PRIORITIES];
  private Timer[] heap = new Timer[16];
  private int size;
  private long insertions;

  boolean hasEventBy(long time) {
    return size > 0 && heap[0].time <= time;
  }

  void add(Timer timer) {
    Timer last = lastAdded[timer.priority];
    lastAdded[timer.priority] = timer;
    if (last != null && last.time == timer.time) {
      last.next = timer;
      timer.previous = last;
      timer.position = CHAINED;
      return;
    }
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
    Timer previous = timer.previous;
    Timer next = timer.next;
    if (lastAdded[timer.priority] == timer) {
      lastAdded[timer.priority] = previous;
    }
    if (next != null) {
      next.previous = previous;
      timer.next = null;
    }
    if (previous != null) {
      previous.next = next;
      timer.previous = null;
    } else if (next != null) {
      next.rank = timer.rank;
      place(timer.position, next);
    } else {
      close(timer.position);
    }
    timer.position = Timer.IDLE;
  }

  private void close(int gap) {
    Timer last = heap[--size];
    if (gap == size) {
      return;
    }
    // The last timer usually belongs near the bottom, so sink the hole first and climb from there.
    int hole = gap;
    for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size) {
        // Which child comes first is a coin toss, so its sign bit is faster than a branch.
        child += (int) (lead(heap[child + 1], heap[child]) >>> 63);
      }
      place(hole, heap[child]);
      hole = child;
    }
    siftUp(hole, last);
  }

  private void siftUp(int start, Timer timer) {
    int hole = start;
    while (hole > 0 && lead(timer, heap[(hole - 1) / 2]) < 0) {
      place(hole, heap[(hole - 1) / 2]);
      hole = (hole - 1) / 2;
    }
    place(hole, timer);
  }

  private void place(int position, Timer timer) {
    heap[position] = timer;
    timer.position = position;
  }

  /** Negative if {@code a} fires first. Times and ranks are never negative, so none overflows. */
  private static long lead(Timer a, Timer b) {
    return a.time == b.time ? a.rank - b.rank : a.time - b.time;
  }
}
