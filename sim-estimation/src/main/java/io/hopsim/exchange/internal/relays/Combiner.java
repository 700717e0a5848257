package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Mote;
import io.hopsim.agent.internal.Lanes;
import io.hopsim.lanes.internal.LaneSet;
import java.util.Arrays;
import java.util.stream.Stream;

/** The weighted mean of the usable estimates. Missing ones are left out of the weights. */
final class Combiner {
  /** Keeps a weight finite where an estimate has not moved at all. */
  private static final double LEAST_DISTANCE = 1e-150;

  private final Inbox inbox;
  private final RelaySettings.Weights rule;
  private final double discount;
  private final Copy[] usable;
  private final double[][] weights;

  /** For each slot and lane, the moving average of its squared distance; NaN before the first. */
  private final double[][] distances;

  private final double[] total;
  private final double[] share;
  private int count;

  Combiner(Inbox inbox, Mote mote, RelaySettings.Weights rule, double discount) {
    this.inbox = inbox;
    this.rule = rule;
    this.discount = discount;
    usable = new Copy[inbox.slots.length];
    boolean byDistance = rule == RelaySettings.Weights.DISTANCE;
    weights = new double[usable.length][byDistance ? mote.lanes() : 0];
    distances = new double[byDistance ? usable.length : 0][mote.lanes()];
    Stream.of(distances).forEach(lanes -> Arrays.fill(lanes, Double.NaN));
    total = new double[mote.lanes()];
    share = new double[mote.lanes()];
  }

  /** Replaces the node's previous estimate, by {@code own} if there is nothing to combine. */
  void combine(double[][] estimate, double[][] own) {
    count = 0;
    boolean partly = false;
    for (Slot slot : inbox.slots) {
      Copy copy = inbox.gather(slot, own);
      if (copy != null) {
        usable[count++] = copy;
        partly |= !isEverywhere(copy);
      }
    }
    if (count == 0) {
      Lanes.copyInto(estimate, own);
    } else if (rule == RelaySettings.Weights.DISTANCE) {
      weighByDistance(estimate, own);
      byLane(estimate, own);
    } else if (rule == RelaySettings.Weights.VARIANCE) {
      for (int i = 0; i < count; i++) {
        weights[i] = usable[i].message().precision();
      }
      byLane(estimate, own);
    } else if (partly) {
      byTableWherePresent(estimate, own);
    } else {
      byTable(estimate, own);
    }
  }

  /**
   * Sums a figure over the origins of the last combination. The node's own always counts, as in
   * (P1).
   */
  void sumOverUsed(double[] byOrigin, double[] byLane) {
    double everywhere = byOrigin[inbox.own.origin];
    int next = 0;
    // Until a slot differs by lane, one sum serves all lanes.
    for (; next < count && isEverywhere(usable[next]); next++) {
      everywhere += usable[next].origin == inbox.own.origin ? 0 : byOrigin[usable[next].origin];
    }
    Arrays.fill(byLane, everywhere);
    for (; next < count; next++) {
      if (usable[next].origin != inbox.own.origin) {
        usable[next].lanes.add(byLane, byOrigin[usable[next].origin]);
      }
    }
  }

  private boolean isEverywhere(Copy copy) {
    return copy.lanes.equals(inbox.everyLane);
  }

  private double tableWeight(Copy copy) {
    return inbox.slots[copy.place].weight;
  }

  private void byTable(double[][] result, double[][] own) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += tableWeight(usable[i]);
    }
    for (int i = 0; i < count; i++) {
      double weight = tableWeight(usable[i]) / sum;
      double[][] heard = Entries.filledIn(usable[i].message(), own);
      for (int m = 0; m < result.length; m++) {
        if (i == 0) {
          Lanes.scale(result[m], weight, heard[m]);
        } else {
          Lanes.addScaled(result[m], weight, heard[m]);
        }
      }
    }
  }

  /** Does the same sums as {@link #byTable} in each lane, in which what is absent adds zero. */
  private void byTableWherePresent(double[][] result, double[][] own) {
    Arrays.fill(total, 0);
    for (int i = 0; i < count; i++) {
      Lanes.addScaled(total, 1, presentShare(usable[i]));
    }
    for (double[] component : result) {
      Arrays.fill(component, 0);
    }
    for (int i = 0; i < count; i++) {
      double[] weight = presentShare(usable[i]);
      Lanes.divide(weight, total);
      addWeighted(result, weight, Entries.filledIn(usable[i].message(), own));
    }
    for (int lane = 0; lane < total.length && inbox.own.weight == 0; lane++) {
      if (total[lane] == 0) {
        Lanes.copyLane(result, own, lane);
      }
    }
  }

  private double[] presentShare(Copy copy) {
    return copy.lanes.spread(tableWeight(copy), share);
  }

  /** Combines with weights that differ from lane to lane. */
  private void byLane(double[][] result, double[][] own) {
    Arrays.fill(total, 0);
    for (double[] component : result) {
      Arrays.fill(component, 0);
    }
    for (int i = 0; i < count; i++) {
      double[] weight = weights[i];
      if (!isEverywhere(usable[i])) {
        System.arraycopy(weight, 0, share, 0, share.length);
        usable[i].lanes.clearOthers(share);
        weight = share;
      }
      Lanes.addScaled(total, 1, weight);
      addWeighted(result, weight, Entries.filledIn(usable[i].message(), own));
    }
    Lanes.divide(result, total, own);
  }

  private void weighByDistance(double[][] previous, double[][] own) {
    for (int i = 0; i < count; i++) {
      double[][] heard = Entries.filledIn(usable[i].message(), own);
      LaneSet present = usable[i].lanes;
      double[] average = distances[usable[i].place];
      for (int lane = 0; lane < average.length; lane++) {
        if (!present.contains(lane)) {
          weights[i][lane] = 0;
          continue;
        }
        double distance = Lanes.squaredDistance(heard, previous, lane);
        average[lane] =
            Double.isNaN(average[lane])
                ? distance
                : average[lane] + discount * (distance - average[lane]);
        weights[i][lane] = 1 / (LEAST_DISTANCE + average[lane]);
      }
    }
  }

  private static void addWeighted(double[][] result, double[] weight, double[][] heard) {
    for (int m = 0; m < result.length; m++) {
      Lanes.addProduct(result[m], 1, weight, heard[m]);
    }
  }
}
