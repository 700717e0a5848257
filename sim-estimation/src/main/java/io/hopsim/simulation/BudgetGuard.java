package io.hopsim.simulation;

import io.hopsim.firmware.Budget;
import io.hopsim.radio.Frame;
import io.hopsim.radio.RadioModel;

/** Holds one node's sending to what a round allows. */
final class BudgetGuard {
  private final RadioModel radio;
  private final int node;
  private final double usualCost;
  private double allowance;
  private int sent;
  private int left;

  BudgetGuard(RadioModel radio, int node) {
    this.radio = radio;
    this.node = node;
    usualCost = radio.broadcastCost(node);
  }

  void allow(double energy) {
    allowance = energy;
    sent = 0;
    left = Budget.affordable(energy, usualCost);
  }

  /** Allows nothing, not even broadcasts that are free. */
  void close() {
    left = 0;
  }

  /** Returns how many more broadcasts of the usual cost it allows. */
  int left() {
    return left;
  }

  /** Returns whether a frame may go, and counts it if so. Each counts as at least a usual one. */
  boolean admits(Frame<?> frame) {
    if (left == 0) {
      return false;
    }
    if (frame.kind() != Frame.Kind.ESTIMATE) {
      double surcharge =
          Math.max(0, radio.sendingCost(node, frame.kind(), frame.payloadBytes()) - usualCost);
      int leftAfterSurcharge =
          Budget.affordable(Math.max(0, allowance - surcharge), usualCost) - sent;
      if (leftAfterSurcharge <= 0) {
        return false;
      }
      allowance -= surcharge;
      left = leftAfterSurcharge;
    }
    sent++;
    left--;
    return true;
  }
}
