package io.hopsim.agent;

import java.util.Arrays;

/**
 * The weighted mean of the usable estimates. Those that are missing are left out of the weights.
 */
final class Combiner {
  private final Inbox inbox;
  private final Inbox.Slot[] usable;
  private final double[] totals;
  private int count;

  Combiner(Mote mote, Inbox inbox) {
    this.inbox = inbox;
    usable = inbox.slots.clone();
    totals = new double[mote.lanes()];
  }

  /** Combines with the table's weights, or keeps {@code own} if there is nothing to combine. */
  void byTable(double[][] result, double[][] own) {
    gather();
    double total = 0;
    for (int i = 0; i < count; i++) {
      total += usable[i].weight;
    }
    for (int i = 0; i < Math.max(1, count); i++) {
      double weight = count == 0 ? 1 : usable[i].weight / total;
      double[][] estimate = count == 0 ? own : usable[i].message().estimate();
      for (int m = 0; m < result.length; m++) {
        if (i == 0) {
          Lanes.scale(result[m], weight, estimate[m]);
        } else {
          Lanes.addScaled(result[m], weight, estimate[m]);
        }
      }
    }
  }

  /** Combines by the adaptive balancing rule, in which each lane has its own weights. */
  void byPrecision(double[][] result, double[][] own) {
    gather();
    Arrays.fill(totals, 0);
    for (double[] component : result) {
      Arrays.fill(component, 0);
    }
    for (int i = 0; i < count; i++) {
      Message message = usable[i].message();
      Lanes.addScaled(totals, 1, message.precision());
      for (int m = 0; m < result.length; m++) {
        Lanes.addProduct(result[m], 1, message.precision(), message.estimate()[m]);
      }
    }
    for (int m = 0; m < result.length; m++) {
      for (int lane = 0; lane < totals.length; lane++) {
        result[m][lane] = totals[lane] == 0 ? own[m][lane] : result[m][lane] / totals[lane];
      }
    }
  }

  private void gather() {
    count = 0;
    for (Inbox.Slot slot : inbox.slots) {
      if (inbox.isUsable(slot)) {
        usable[count++] = slot;
      }
    }
  }
}
