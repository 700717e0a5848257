package io.hopsim.exchange.internal.repair;

import java.nio.ByteBuffer;

/**
 * The plan that a network is to run. Each call for another plan has the next epoch, and every node
 * keeps the newest ruling that it has heard of, so a connected network comes to agree.
 *
 * @param epoch which wraps round
 * @param falseAlarm whether it takes back a node that had never been down
 */
record Ruling(int epoch, int plan, boolean falseAlarm) {
  static final Ruling FIRST = new Ruling(0, 0, false);
  static final int BYTES = 3;

  /** An epoch shares two bytes with the flag. */
  private static final int EPOCHS = 1 << 15;

  Ruling next(int other, boolean afterFalseAlarm) {
    return new Ruling((epoch + 1) % EPOCHS, other, afterFalseAlarm);
  }

  /** Of two calls in one epoch, the lower plan wins, since it undoes the greater harm. */
  boolean supersedes(Ruling other) {
    int ahead = Math.floorMod(epoch - other.epoch, EPOCHS);
    return ahead == 0 ? plan < other.plan : ahead < EPOCHS / 2;
  }

  void writeTo(ByteBuffer buffer) {
    buffer.putShort((short) (epoch + (falseAlarm ? EPOCHS : 0))).put((byte) plan);
  }
}
