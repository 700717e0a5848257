package io.hopsim.agent.internal;

import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The weighted mean of the usable estimates. Those that are missing are left out of the weights.
 */
final class Combiner {
  /** Keeps a weight finite where an estimate has not moved at all. */
  private static final double LEAST_DISTANCE = 1e-150;

  private final Inbox inbox;
  private final Diffusion settings;
  private final Inbox.Slot[] usable;
  private final double[][] weights;

  /** For each slot and lane, the moving average of its squared distance; NaN before the first. */
  private final double[][] distances;

  private final double[] total;
  private int count;

  Combiner(Inbox inbox, Mote mote, Diffusion settings) {
    this.inbox = inbox;
    this.settings = settings;
    usable = inbox.slots.clone();
    boolean byDistance = settings.refinements().weighsByDistance();
    weights = new double[usable.length][byDistance ? mote.lanes() : 0];
    distances = new double[byDistance ? usable.length : 0][mote.lanes()];
    Stream.of(distances).forEach(lanes -> Arrays.fill(lanes, Double.NaN));
    total = new double[mote.lanes()];
  }

  /** Replaces the node's previous estimate, by {@code own} if there is nothing to combine. */
  void combine(double[][] estimate, double[][] own) {
    count = 0;
    for (Inbox.Slot slot : inbox.slots) {
      if (inbox.isUsable(slot)) {
        usable[count++] = slot;
      }
    }
    if (count == 0) {
      Lanes.copyInto(estimate, own);
    } else if (settings.refinements().weighsByDistance()) {
      weighByDistance(estimate, own);
      byLane(estimate, own);
    } else if (settings.adaptiveWeights()) {
      for (int i = 0; i < count; i++) {
        weights[i] = usable[i].message().precision();
      }
      byLane(estimate, own);
    } else {
      byTable(estimate, own);
    }
  }

  private void byTable(double[][] result, double[][] own) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += usable[i].weight;
    }
    for (int i = 0; i < count; i++) {
      double weight = usable[i].weight / sum;
      for (int m = 0; m < result.length; m++) {
        if (i == 0) {
          Lanes.scale(result[m], weight, entry(i, m, own));
        } else {
          Lanes.addScaled(result[m], weight, entry(i, m, own));
        }
      }
    }
  }

  /** Combines with weights that differ from lane to lane. */
  private void byLane(double[][] result, double[][] own) {
    Arrays.fill(total, 0);
    for (int i = 0; i < count; i++) {
      Lanes.addScaled(total, 1, weights[i]);
    }
    for (int m = 0; m < result.length; m++) {
      Arrays.fill(result[m], 0);
      for (int i = 0; i < count; i++) {
        Lanes.addProduct(result[m], 1, weights[i], entry(i, m, own));
      }
      Lanes.divide(result[m], total, own[m]);
    }
  }

  private void weighByDistance(double[][] previous, double[][] own) {
    double[][] heard = new double[own.length][];
    for (int i = 0; i < count; i++) {
      for (int m = 0; m < own.length; m++) {
        heard[m] = entry(i, m, own);
      }
      double[] average = distances[usable[i].place];
      for (int lane = 0; lane < average.length; lane++) {
        double distance = Lanes.squaredDistance(heard, previous, lane);
        average[lane] =
            Double.isNaN(average[lane])
                ? distance
                : average[lane] + settings.discount() * (distance - average[lane]);
        weights[i][lane] = 1 / (LEAST_DISTANCE + average[lane]);
      }
    }
  }

  private double[] entry(int source, int m, double[][] own) {
    Message message = usable[source].message();
    return WireFormat.carries(message, m) ? message.estimate()[m] : own[m];
  }
}
