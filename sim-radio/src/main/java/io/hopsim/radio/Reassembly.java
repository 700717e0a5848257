package io.hopsim.radio;

/** What each listener of one sender holds of its current frame, so that copies count once. */
final class Reassembly {
  private final int[] fragments;
  private final boolean[] hasLatest;

  Reassembly(int listeners) {
    fragments = new int[listeners];
    hasLatest = new boolean[listeners];
  }

  /** A fragment has been on the air for the first time. */
  void expect(int listener, int fragment) {
    hasLatest[listener] = false;
    if (fragment == 0) {
      fragments[listener] = 0;
    }
  }

  /** Takes a copy of that fragment, and returns whether it is the listener's first. */
  boolean addsNews(int listener) {
    if (hasLatest[listener]) {
      return false;
    }
    hasLatest[listener] = true;
    fragments[listener]++;
    return true;
  }

  int fragments(int listener) {
    return fragments[listener];
  }
}
