package io.hopsim.exchange.internal.relays;

import io.hopsim.covariance.internal.Arrivals;
import io.hopsim.covariance.internal.Combination;
import io.hopsim.covariance.internal.Combining;
import io.hopsim.covariance.internal.Congruence;
import io.hopsim.covariance.internal.ErrorLayout;
import io.hopsim.covariance.internal.Losses;
import io.hopsim.covariance.internal.Mixture;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.firmware.Source;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** Each node takes the weighted mean of its table's estimates, each as old as relays make it. */
final class RelayTheory implements Combining {
  private final Firmware tables;
  private final RelayMode mode;
  private final Optional<Losses> losses;

  /** By origin, once they are needed. Threads that race work out the same. */
  private volatile @Nullable List<Arrivals> arrivals;

  RelayTheory(Firmware tables, RelayMode mode, Optional<Losses> losses) {
    this.tables = tables;
    this.mode = mode;
    this.losses = losses;
  }

  @Override
  public Firmware tables() {
    return tables;
  }

  @Override
  public int[] oldest() {
    int[] oldest = new int[tables.size()];
    for (int node = 0; node < oldest.length; node++) {
      for (Source source : tables.consulted(node)) {
        oldest[source.origin()] = Math.max(oldest[source.origin()], mode.delay(source.hops()));
      }
    }
    if (losses.isPresent() && mode == RelayMode.ASYNC) {
      for (Route route : tables.routes()) {
        if (hasDetour(route, losses.get())) {
          oldest[route.origin()] = Arrivals.oldest(route, mode, losses.get().deliveries());
        }
      }
    }
    return oldest;
  }

  @Override
  public Combination in(int round, ErrorLayout layout) {
    return losses.isPresent() ? lossy(round, layout, losses.get()) : ideal(round, layout);
  }

  private Combination ideal(int round, ErrorLayout layout) {
    Congruence map = layout.congruence();
    for (int node = 0; node < layout.nodes; node++) {
      List<Share> present = new ArrayList<>();
      for (Source source : tables.consulted(node)) {
        int delay = mode.delay(source.hops());
        if (delay < round) {
          present.add(new Share(layout.slot(source.origin(), delay), source.weight()));
        }
      }
      addMean(map, layout, node, present);
    }
    return map;
  }

  /** An estimate's slot in the layout, and its weight in a table. */
  private record Share(int slot, double weight) {}

  /** Adds that a node takes the weighted mean of some estimates, or with none keeps its own. */
  private static void addMean(Congruence map, ErrorLayout layout, int node, List<Share> present) {
    double total = 0;
    for (Share share : present) {
      total += share.weight();
    }
    for (Share share : present) {
      layout.couple(map, node, share.slot(), share.weight() / total);
    }
    if (present.isEmpty()) {
      layout.couple(map, node, node, 1);
    }
    layout.age(map, node);
  }

  private Combination lossy(int round, ErrorLayout layout, Losses links) {
    LossyRelays relays = new LossyRelays(tables, arrivals(links), round, layout::slot);
    Congruence mean = layout.congruence();
    for (int node = 0; node < layout.nodes; node++) {
      Mixture mixture = relays.mixture(node);
      for (int i = 0; i < mixture.slots.length; i++) {
        layout.couple(mean, node, mixture.slots[i], mixture.mean[i]);
      }
      layout.age(mean, node);
    }
    return (state, result) -> {
      DMatrixRMaj spread = layout.betweenNodes(state, relays::spread);
      mean.apply(state, result);
      CommonOps_DDRM.addEquals(result, spread);
    };
  }

  /** An async estimate reaches its stops in different rounds, so one loss is felt in several. */
  @Override
  public Optional<IntFunction<Combination>> replay(ErrorLayout layout) {
    if (losses.isEmpty()
        || mode == RelayMode.SYNC
        || arrivals(losses.get()).get(0).rounds().isEmpty()) {
      return Optional.empty();
    }
    List<List<Copy>> copies = new ArrayList<>();
    for (int node = 0; node < layout.nodes; node++) {
      copies.add(copiesAt(node, layout, arrivals(losses.get())));
    }
    return Optional.of(round -> replayed(round, layout, copies));
  }

  /** An estimate that a node may combine, with the rounds of the replay in which it does. */
  private record Copy(Share share, BitSet rounds) {}

  private List<Copy> copiesAt(int node, ErrorLayout layout, List<Arrivals> byOrigin) {
    List<Copy> copies = new ArrayList<>();
    for (Source source : tables.consulted(node)) {
      Arrivals origin = byOrigin.get(source.origin());
      for (int copy : origin.at(node)) {
        int slot = layout.slot(source.origin(), origin.copies().get(copy).delay());
        copies.add(new Copy(new Share(slot, source.weight()), origin.rounds().get(copy)));
      }
    }
    return copies;
  }

  private static Combination replayed(int round, ErrorLayout layout, List<List<Copy>> copies) {
    Congruence map = layout.congruence();
    for (int node = 0; node < layout.nodes; node++) {
      Stream<Copy> present = copies.get(node).stream().filter(copy -> copy.rounds().get(round));
      addMean(map, layout, node, present.map(Copy::share).toList());
    }
    return map;
  }

  private List<Arrivals> arrivals(Losses links) {
    List<Arrivals> known = arrivals;
    if (known == null) {
      List<Route> routes = tables.routes();
      // A selective radio wakes for all of a sender's slots in a stage, and so overhears other
      // origins.
      boolean replayed =
          links.selective()
              ? tables.depth() > 1
              : routes.stream().anyMatch(route -> hasDetour(route, links));
      known =
          replayed
              ? Arrivals.replayed(routes, mode, links)
              : Arrivals.enumerated(routes, mode, links.deliveries(), links.selective());
      arrivals = known;
    }
    return known;
  }

  private boolean hasDetour(Route route, Losses links) {
    return Arrivals.hasDetour(route, mode, links.deliveries());
  }
}
