package io.hopsim.covariance.internal;

import io.hopsim.core.RandomStreams;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The chance that one estimate reaches each stop of its route, and how those events covary. Given
 * which relays have it, the other stops are independent, so only the relays' fates are enumerated.
 * Where those are too many, the later ones are drawn from a fixed stream.
 */
final class RelayFates {
  /** Bounds the fates times the pairs of stops. */
  private static final int WORK = 4_000_000;

  private static final int FEWEST_FATES = 256;

  /** The relays that have the estimate, and the chance of that. */
  private record Fate(BitSet informed, double chance) {}

  private final List<Route.Stop> stops;
  private final List<Fate> fates;

  /** For each stop, the senders that it can hear in time, and the deliveries from them. */
  private final int[][] feeders;

  private final double[][] links;

  RelayFates(Route route, Topology deliveries, boolean selective) {
    stops = route.stops();
    int size = stops.size();
    int[] senders = IntStream.range(0, size).filter(k -> stops.get(k).sends()).toArray();
    feeders = new int[size][];
    links = new double[size][];
    for (int k = 0; k < size; k++) {
      Route.Stop stop = stops.get(k);
      List<Route.Stop> chosen = selective ? route.feeders(stop, deliveries) : List.of();
      // A relay can use only a copy from nearer the origin, and a mere listener any.
      IntPredicate feeds =
          r ->
              (!stop.sends() || stops.get(r).hops() < stop.hops())
                  && deliveries.isLinked(stops.get(r).node(), stop.node());
      feeders[k] =
          Arrays.stream(senders)
              .filter(selective ? r -> chosen.contains(stops.get(r)) : feeds)
              .toArray();
      links[k] =
          Arrays.stream(feeders[k])
              .mapToDouble(r -> deliveries.delivery(stops.get(r).node(), stop.node()))
              .toArray();
    }
    fates = enumerate(senders, Math.max(FEWEST_FATES, WORK / size / size));
  }

  /** Returns, for each stop that sends, the chance that it has the estimate in time. */
  double[] sendingShares() {
    double[] shares = new double[stops.size()];
    for (Fate fate : fates) {
      fate.informed().stream().forEach(stop -> shares[stop] += fate.chance());
    }
    return shares;
  }

  /** Stops with different delays hold estimates of different rounds, which were lost apart. */
  Arrivals arrivals(RelayMode mode) {
    int size = stops.size();
    double[] chance = new double[size];
    double[][] covariance = new double[size][size];
    for (Fate fate : fates) {

      double[] given = new double[size];
      for (int k = 0; k < size; k++) {
        if (k == 0 || fate.informed().get(k)) {
          given[k] = 1;
        } else if (!stops.get(k).sends()) {
          given[k] = hears(k, fate);
        }
        chance[k] += fate.chance() * given[k];
        for (int j = 0; j < k; j++) {
          covariance[k][j] += fate.chance() * given[k] * given[j];
        }
      }
    }
    List<Arrivals.Copy> copies = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      copies.add(new Arrivals.Copy(stops.get(k).node(), mode.delay(stops.get(k).hops())));
      chance[k] = Math.min(1, chance[k]);
      covariance[k][k] = chance[k] * (1 - chance[k]);
      for (int j = 0; j < k; j++) {
        double shared = covariance[k][j] - chance[k] * chance[j];
        boolean apart = copies.get(k).delay() != copies.get(j).delay() || Math.abs(shared) < 1e-12;
        covariance[k][j] = apart ? 0 : shared;
        covariance[j][k] = covariance[k][j];
      }
    }
    return new Arrivals(copies, chance, covariance, List.of());
  }

  private List<Fate> enumerate(int[] senders, int most) {
    UniformRandomProvider random = new RandomStreams(0).stream(0, 0, "fates");
    List<Fate> known = List.of(new Fate(new BitSet(), 1));
    for (int relay : senders) {
      List<Fate> next = new ArrayList<>();
      for (Fate fate : known) {
        double hears = relay == 0 ? 1 : hears(relay, fate);
        // A fate that is too unlikely to split goes one way or the other by lot.
        double share = hears;
        if (fate.chance() * most <= 1) {
          share = random.nextDouble() < hears ? 1 : 0;
        }
        if (share > 0) {
          BitSet informed = (BitSet) fate.informed().clone();
          informed.set(relay);
          next.add(new Fate(informed, fate.chance() * share));
        }
        if (share < 1) {
          next.add(new Fate(fate.informed(), fate.chance() * (1 - share)));
        }
      }
      known = next;
    }
    return known;
  }

  private double hears(int stop, Fate fate) {
    double missed = 1;
    for (int i = 0; i < feeders[stop].length; i++) {
      missed *= fate.informed().get(feeders[stop][i]) ? 1 - links[stop][i] : 1;
    }
    return 1 - missed;
  }
}
