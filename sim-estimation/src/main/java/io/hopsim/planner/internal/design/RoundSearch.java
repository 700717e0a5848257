package io.hopsim.planner.internal.design;

import java.util.function.IntPredicate;

/** Searches for the length of a round. A longer one costs less, and leaves a larger error. */
final class RoundSearch {
  private RoundSearch() {}

  /**
   * Returns the least length that passes a test which {@code longest} passes. It bisects on a log
   * scale, since most answers are short.
   */
  static int shortest(int shortest, int longest, IntPredicate passes) {
    if (shortest == longest) {
      return shortest;
    }
    int middle = (int) Math.sqrt((double) shortest * longest);
    return passes.test(middle)
        ? shortest(shortest, middle, passes)
        : shortest(middle + 1, longest, passes);
  }

  /**
   * Returns the greatest length that passes a test which {@code shortest} passes. It gallops, by a
   * quarter and then by halves of the length, so that each try is near the last, and then bisects.
   */
  static int longest(int shortest, int longest, IntPredicate passes) {
    int passing = shortest;
    int failing = longest + 1;
    int step = 1 + passing / 4;
    while (passing + 1 < failing) {
      int next = Math.min(passing + step, failing - 1);
      if (passes.test(next)) {
        passing = next;
      } else {
        failing = next;
      }
      step = Math.min(1 + passing / 2, (failing - passing) / 2);
    }
    return passing;
  }
}
