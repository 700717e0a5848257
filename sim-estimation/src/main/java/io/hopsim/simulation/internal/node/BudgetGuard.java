package io.hopsim.simulation.internal.node;

import io.hopsim.firmware.Budget;
import io.hopsim.radio.Frame;
import io.hopsim.radio.RadioModel;

/** Holds one node's sending to what a round allows. Acknowledgements do not count. */
public final class BudgetGuard {
  private final RadioModel radio;
  private final int node;

  /** What a broadcast costs, and the copies that this pays for. */
  private final double usualCost;

  private final int copies;
  private double allowance;
  private int sent;
  private int left;

  public BudgetGuard(RadioModel radio, int node) {
    this.radio = radio;
    this.node = node;

    usualCost = radio.broadcastCost(node);
    copies = radio.attempts().most(node, Frame.EVERYONE);
  }

  private BudgetGuard(BudgetGuard other) {
    radio = other.radio;
    node = other.node;
    usualCost = other.usualCost;
    copies = other.copies;
    allowance = other.allowance;
    sent = other.sent;
    left = other.left;
  }

  BudgetGuard copy() {
    return new BudgetGuard(this);
  }

  boolean hasSpentLike(BudgetGuard other) {
    return allowance == other.allowance && sent == other.sent && left == other.left;
  }

  boolean isUnlimited() {
    return Double.isInfinite(allowance);
  }

  public void allow(double energy) {
    allowance = energy;
    sent = 0;
    left = Budget.affordable(energy, usualCost);
  }

  /** Allows nothing, not even broadcasts that are free. */
  public void close() {
    left = 0;
  }

  /** Returns how many more broadcasts of the usual cost it allows. */
  public int left() {
    return left;
  }

  /** Returns whether a frame may go, and counts it if so. Each counts as at least a usual one. */
  public boolean admits(Frame<?> frame) {
    if (left == 0) {
      return false;
    }
    if (frame.kind() != Frame.Kind.ESTIMATE) {
      double surcharge = Math.max(0, copies * attemptCost(frame) - usualCost);
      if (leftAfter(surcharge) <= 0) {
        return false;
      }
      pay(surcharge);
    }
    sent++;
    left--;
    return true;
  }

  /**
   * Returns how often an admitted frame may go on the air, and sets the cost aside. Retries get
   * only what the table's other frames leave, so that a poor link cannot silence those.
   */
  public int attempts(Frame<?> frame, int tableFrames) {
    int wanted = radio.attempts().most(node, frame.destination());
    if (wanted <= copies || isUnlimited()) {
      return wanted;
    }
    double cost = Math.max(usualCost / copies, attemptCost(frame));
    int affordable = Budget.affordable(allowance - Math.max(tableFrames, sent) * usualCost, cost);
    int further = Math.max(0, Math.min(wanted - copies, affordable));
    pay(further * cost);
    return copies + further;
  }

  private double attemptCost(Frame<?> frame) {
    return radio.sendingCost(node, frame.kind(), frame.payloadBytes());
  }

  private int leftAfter(double energy) {
    return Budget.affordable(Math.max(0, allowance - energy), usualCost) - sent;
  }

  private void pay(double energy) {
    left = leftAfter(energy);
    allowance -= energy;
  }
}
