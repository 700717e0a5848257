package io.hopsim.exchange.internal.relays;

import io.hopsim.covariance.internal.Arrivals;
import io.hopsim.covariance.internal.Mixing;
import io.hopsim.covariance.internal.Mixture;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Route;
import io.hopsim.firmware.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.DoubleStream;

/**
 * Combination when each reception fails on its own. A node's sources come in different frames, so
 * its own weights have exact moments. Two nodes behind one relay lose an origin together, which is
 * kept to first order.
 */
final class LossyRelays {
  /** A copy that a node may combine, as one of its origin's arrivals and as a term of that node. */
  private record Listener(int node, int copy, int term) {}

  private record Shared(Arrivals arrivals, List<Listener> listeners) {}

  private final List<Mixture> mixtures = new ArrayList<>();
  private final List<Shared> shared = new ArrayList<>();

  /**
   * Works out one round, in which copies that are still on their way are left out.
   *
   * @param arrivals by origin
   * @param slot the place in the state of an origin's estimate of some age
   */
  LossyRelays(Firmware firmware, List<Arrivals> arrivals, int round, IntBinaryOperator slot) {
    List<Shared> origins =
        arrivals.stream().map(each -> new Shared(each, new ArrayList<>())).toList();
    for (int node = 0; node < firmware.size(); node++) {
      List<Source> sources =
          firmware.table(node).stream()
              .filter(source -> source.hops() == 0 || source.weight() > 0)
              .sorted(Comparator.comparingInt(Source::hops))
              .toList();
      List<Mixture.Term> terms = new ArrayList<>(List.of(new Mixture.Term(0, node, 1)));
      for (int source = 1; source < sources.size(); source++) {
        int origin = sources.get(source).origin();
        for (int copy : arrivals.get(origin).at(node)) {
          int delay = arrivals.get(origin).copies().get(copy).delay();
          if (delay < round) {
            origins.get(origin).listeners().add(new Listener(node, copy, terms.size()));
            double chance = arrivals.get(origin).chance()[copy];
            terms.add(new Mixture.Term(source, slot.applyAsInt(origin, delay), chance));
          }
        }
      }
      DoubleStream weights = sources.stream().mapToDouble(row -> row.weight() + Double.MIN_NORMAL);
      mixtures.add(new Mixture(weights.toArray(), terms));
    }
    for (Route route : firmware.routes()) {
      if (route.senders().size() > 1) {
        shared.add(origins.get(route.origin()));
      }
    }
  }

  Mixture mixture(int node) {
    return mixtures.get(node);
  }

  /** Returns what the weights' randomness adds to the covariance between nodes. */
  double[][] spread(double[][] slots) {
    double[][] added = new double[mixtures.size()][mixtures.size()];
    for (int node = 0; node < mixtures.size(); node++) {
      Mixture mixture = mixtures.get(node);
      for (int l = 0; l < mixture.slots.length; l++) {
        added[node][node] +=
            Mixing.dot(mixture.covariance[l], slots[mixture.slots[l]], mixture.slots);
      }
    }
    shared.forEach(origin -> addShared(origin, slots, added));
    return added;
  }

  private void addShared(Shared origin, double[][] slots, double[][] added) {
    double[] row = new double[slots.length];
    for (Listener k : origin.listeners()) {
      Mixture mine = mixtures.get(k.node());
      boolean ready = false;
      for (Listener j : origin.listeners()) {
        double together = origin.arrivals().covariance()[k.copy()][j.copy()];
        if (together == 0 || k.node() == j.node()) {
          continue;
        }
        if (!ready) {
          Mixing.mix(mine.response[k.term()], slots, mine.slots, row);
          ready = true;
        }
        Mixture theirs = mixtures.get(j.node());
        added[k.node()][j.node()] +=
            together * Mixing.dot(theirs.response[j.term()], row, theirs.slots);
      }
    }
  }
}
