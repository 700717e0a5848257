package io.hopsim.exchange.internal.convergecast;

import io.hopsim.covariance.internal.Arrivals;
import io.hopsim.covariance.internal.Combination;
import io.hopsim.covariance.internal.Combining;
import io.hopsim.covariance.internal.Congruence;
import io.hopsim.covariance.internal.ErrorLayout;
import io.hopsim.covariance.internal.Losses;
import io.hopsim.covariance.internal.Totals;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every node of a tree ends a round with its root's total, unless frames are lost. */
final class ConvergecastTheory implements Combining {
  private final Firmware tables;
  private final Aggregation trees;
  private final Optional<Losses> losses;

  /** Once it is needed. Threads that race work out the same. */
  private volatile @Nullable LossySums lossySums;

  ConvergecastTheory(Firmware tables, Aggregation trees, Optional<Losses> losses) {
    this.tables = tables;
    this.trees = trees;
    this.losses = losses;
  }

  @Override
  public Firmware tables() {
    return tables;
  }

  @Override
  public int[] oldest() {
    return new int[tables.size()];
  }

  @Override
  public Combination in(int round, ErrorLayout layout) {
    if (losses.isEmpty()) {
      return throughRoots(layout);
    }
    LossySums sums = lossySums(losses.get());
    return (state, result) -> result.setTo(layout.betweenNodes(state, sums::combine));
  }

  @Override
  public Optional<Totals> totals(ErrorLayout layout) {
    return losses
        .map(this::lossySums)
        .map(
            sums ->
                new Totals(
                    sums.hears(),
                    (state, result) ->
                        result.setTo(layout.betweenNodes(state, sums::totalAtEachNode))));
  }

  private LossySums lossySums(Losses links) {
    LossySums known = lossySums;
    if (known == null) {
      known = new LossySums(trees, links.addressed(), arrivalsOfTotals(links));
      lossySums = known;
    }
    return known;
  }

  /** Forming each total once and copying it costs O(nodes^2), where tables would cost nodes^3. */
  private Combination throughRoots(ErrorLayout layout) {
    double[] totals = new double[layout.nodes];
    for (int node = 0; node < layout.nodes; node++) {
      totals[trees.duty(node).root()] += gain(node);
    }
    Congruence up = layout.congruence();
    Congruence down = layout.congruence();
    for (int node = 0; node < layout.nodes; node++) {
      int root = trees.duty(node).root();
      layout.couple(up, root, node, gain(node) / totals[root]);
      layout.couple(down, node, root, 1);
    }
    return up.andThen(down);
  }

  private double gain(int node) {
    return trees.contributes(node) ? trees.duty(node).gain() : 0;
  }

  /** A selective repeater sleeps through any slot that would give it a detour. */
  private List<Arrivals> arrivalsOfTotals(Losses links) {
    List<Route> totals = trees.totals();
    if (!links.selective()
        && totals.stream()
            .anyMatch(total -> Arrivals.hasDetour(total, RelayMode.SYNC, links.deliveries()))) {
      return Arrivals.replayed(totals, RelayMode.SYNC, links);
    }
    return Arrivals.enumerated(totals, RelayMode.SYNC, links.deliveries(), links.selective());
  }
}
