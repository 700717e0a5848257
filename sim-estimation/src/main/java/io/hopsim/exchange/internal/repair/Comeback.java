package io.hopsim.exchange.internal.repair;

/**
 * Decides when a node that the network does without asks to be taken back. After an outage that is
 * at once. If it was never down, its links may have faded, so each time that it is soon given up
 * again it waits four times as long.
 */
final class Comeback {
  // In rounds.
  private static final int FIRST_WAIT = 4;
  private static final int LONGEST_WAIT = 1024;
  private static final int GROWTH = 4;

  /** Longer than a network takes to notice a silence and to tell all its nodes. */
  private static final int SOON = 64;

  /** The rounds in touch with others for which an outage still explains being given up. */
  private int excusedRounds;

  private int wait = FIRST_WAIT;
  private int lastComeback = -SOON;
  private int leftOutSince;
  private boolean leftOut;

  void wasDown() {
    excusedRounds = SOON;
    wait = FIRST_WAIT;
  }

  /** Returns whether it has been down, as far as the network's ruling can be about that. */
  boolean isExcused() {
    return excusedRounds > 0;
  }

  /** Ends a round, and returns whether the node is to ask now. */
  boolean isDue(int round, boolean avoided, boolean inTouch) {
    if (avoided && !leftOut) {
      leftOutSince = round;
      boolean again = round - lastComeback < SOON && !isExcused();
      wait = again ? Math.min(LONGEST_WAIT, GROWTH * wait) : FIRST_WAIT;
    }
    leftOut = avoided;
    if (!avoided && inTouch && isExcused()) {
      excusedRounds--;
    }
    return avoided && (isExcused() || round - leftOutSince >= wait);
  }

  void asked(int round) {
    lastComeback = round;
    excusedRounds = 0;
    leftOut = false;
  }
}
