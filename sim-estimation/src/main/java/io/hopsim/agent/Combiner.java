package io.hopsim.agent;

/**
 * The weighted mean of the usable estimates. Those that are missing are left out of the weights.
 */
final class Combiner {
  private final Inbox inbox;
  private final Inbox.Slot[] usable;
  private final double[] weights;
  private int count;

  Combiner(Inbox inbox) {
    this.inbox = inbox;
    usable = inbox.slots.clone();
    weights = new double[usable.length];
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
    for (int lane = 0; lane < result[0].length; lane++) {
      double total = 0;
      for (int i = 0; i < count; i++) {
        weights[i] = usable[i].message().precision()[lane];
        total += weights[i];
      }
      for (int m = 0; m < result.length; m++) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
          sum += weights[i] * usable[i].message().estimate()[m][lane];
        }
        result[m][lane] = total == 0 ? own[m][lane] : sum / total;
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
