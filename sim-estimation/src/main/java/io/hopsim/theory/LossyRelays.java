package io.hopsim.theory;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.firmware.Source;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Combination when each reception fails on its own. A node's sources come in different frames, so
 * its own weights have exact moments. Two nodes behind one relay lose an origin together, which is
 * kept to first order.
 */
final class LossyRelays {
  /** One node's sources, its own first, and the moments of their weights. */
  @SuppressWarnings("ArrayRecordComponent") // Read in the innermost loop.
  record Mixture(List<Source> sources, int[] slots, RandomMean weights) {}

  /** A node that may miss an origin, as a stop of its route and as a source of that node. */
  private record Listener(int node, int stop, int source) {}

  private record Shared(Arrivals arrivals, List<Listener> listeners) {}

  private final RelayMode mode;
  private final List<Mixture> mixtures = new ArrayList<>();
  private final List<Shared> shared = new ArrayList<>();

  /** Works out one round, in which sources that are still on their way are left out. */
  LossyRelays(
      Firmware firmware,
      RelayMode mode,
      Topology deliveries,
      boolean selective,
      int round,
      ToIntFunction<Source> slot) {
    this.mode = mode;
    List<Route> routes = firmware.routes();
    List<Arrivals> arrivals =
        routes.stream().map(route -> new Arrivals(route, deliveries, selective)).toList();
    List<List<Listener>> listeners =
        Stream.<List<Listener>>generate(ArrayList::new).limit(firmware.size()).toList();
    for (int node = 0; node < firmware.size(); node++) {
      List<Source> sources =
          firmware.table(node).stream()
              .filter(
                  source ->
                      source.hops() == 0
                          || (source.weight() > 0 && mode.delay(source.hops()) < round))
              .sorted(Comparator.comparingInt(Source::hops))
              .toList();

      double[] chances = new double[sources.size()];
      for (int i = 1; i < sources.size(); i++) {
        int origin = sources.get(i).origin();
        int stop = routes.get(origin).stops().stream().map(Route.Stop::node).toList().indexOf(node);

        chances[i] = arrivals.get(origin).chance[stop];
        listeners.get(origin).add(new Listener(node, stop, i));
      }
      mixtures.add(
          new Mixture(
              sources,
              sources.stream().mapToInt(slot).toArray(),
              new RandomMean(
                  sources.stream()
                      .mapToDouble(source -> source.weight() + Double.MIN_NORMAL)
                      .toArray(),
                  new int[sources.size()],
                  chances)));
    }
    IntStream.range(0, firmware.size())
        .filter(origin -> routes.get(origin).senders().size() > 1)
        .forEach(origin -> shared.add(new Shared(arrivals.get(origin), listeners.get(origin))));
  }

  Mixture mixture(int node) {
    return mixtures.get(node);
  }

  /** Returns what the weights' randomness adds to the covariance between nodes. */
  double[][] spread(double[][] slots) {
    double[][] added = new double[mixtures.size()][mixtures.size()];
    for (int node = 0; node < mixtures.size(); node++) {
      Mixture mixture = mixtures.get(node);
      for (int l = 0; l < mixture.slots().length; l++) {
        added[node][node] +=
            dot(mixture.weights().covariance[l], slots[mixture.slots()[l]], mixture.slots());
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
        Mixture theirs = mixtures.get(j.node());
        double together = origin.arrivals().covariance[k.stop()][j.stop()];
        // With different delays they hold estimates of different rounds, which were lost apart.
        if (together == 0
            || k.node() == j.node()
            || mode.delay(mine.sources().get(k.source()).hops())
                != mode.delay(theirs.sources().get(j.source()).hops())) {
          continue;
        } else if (!ready) {
          mix(mine.weights().response[k.source()], slots, mine.slots(), row);
          ready = true;
        }
        added[k.node()][j.node()] +=
            together * dot(theirs.weights().response[j.source()], row, theirs.slots());
      }
    }
  }

  /** Sets {@code result} to a weighted sum of some rows. */
  static void mix(double[] weights, double[][] rows, int[] which, double[] result) {
    Arrays.fill(result, 0);
    for (int i = 0; i < which.length; i++) {
      double[] row = rows[which[i]];
      double weight = weights[i];
      for (int column = 0; column < result.length; column++) {
        result[column] += weight * row[column];
      }
    }
  }

  static double dot(double[] weights, double[] values, int[] which) {
    double sum = 0;
    for (int i = 0; i < which.length; i++) {
      sum += weights[i] * values[which[i]];
    }
    return sum;
  }
}
