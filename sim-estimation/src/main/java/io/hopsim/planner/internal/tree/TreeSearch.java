package io.hopsim.planner.internal.tree;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Duty;
import io.hopsim.topology.Topology;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Improves trees for a cost that depends on who listens, by moving one parent, repeater or root.
 */
public final class TreeSearch {
  private final Topology topology;
  private final ToDoubleFunction<Aggregation> cost;
  private final BooleanSupplier mayGoOn;
  private Aggregation best;
  private double lowest;

  private TreeSearch(
      Topology topology,
      Aggregation start,
      ToDoubleFunction<Aggregation> cost,
      BooleanSupplier mayGoOn) {
    this.topology = topology;
    this.cost = cost;
    this.mayGoOn = mayGoOn;
    best = start;
    lowest = cost.applyAsDouble(start);
  }

  /**
   * Returns trees with the same contributors, and with equal gains unless they are {@code start}.
   */
  public static Aggregation improve(
      Topology topology,
      Aggregation start,
      ToDoubleFunction<Aggregation> cost,
      BooleanSupplier mayGoOn) {
    TreeSearch search = new TreeSearch(topology, start, cost, mayGoOn);
    for (double before = Double.POSITIVE_INFINITY; search.lowest < before; ) {
      before = search.lowest;
      IntStream.range(0, topology.size()).forEach(search::vary);
    }
    return search.best;
  }

  private void vary(int node) {
    attempt(node, best.duty(node).parent(), Set.of(node));
    for (int other : topology.successors(node)) {
      int parent = best.duty(node).parent();
      // A surer link may be given up only for one that is nearly as sure.
      if (parent != Duty.NOBODY
          && other != parent
          && topology.delivery(node, other) >= 0.95 * topology.delivery(node, parent)) {
        attempt(node, other, Set.of());
      }
      if (best.duty(node).repeats() && !best.duty(other).repeats()) {
        attempt(node, best.duty(node).parent(), Set.of(node, other));
      }
    }
    if (best.duty(node).parent() == best.duty(node).root()) {
      attempt(node, Duty.NOBODY, best.duty(node).repeats() ? Set.of() : Set.of(node));
    }
  }

  /** A contributor that is given no parent becomes the root, and the old root its child. */
  private void attempt(int node, int parent, Set<Integer> toggled) {
    Aggregation old = best;
    int root = old.duty(node).root();
    boolean crowned = parent == Duty.NOBODY && old.duty(node).parent() != Duty.NOBODY;
    int[] roots =
        IntStream.range(0, topology.size())
            .map(each -> crowned && old.duty(each).root() == root ? node : old.duty(each).root())
            .toArray();
    int[] parents =
        IntStream.range(0, topology.size())
            .map(
                each ->
                    each == node
                        ? parent
                        : crowned && each == root ? node : old.duty(each).parent())
            .toArray();
    Optional<Aggregation> trees =
        mayGoOn.getAsBoolean()
            ? valid(roots, parents, each -> old.duty(each).repeats() != toggled.contains(each))
            : Optional.empty();
    double value = trees.isEmpty() ? lowest : cost.applyAsDouble(trees.get());
    if (value < lowest * (1 - 1e-6)) {
      lowest = value;
      best = trees.orElseThrow();
    }
  }

  private Optional<Aggregation> valid(int[] roots, int[] parents, IntPredicate repeats) {
    try {
      return Optional.of(Aggregation.of(topology, best.mode(), roots, parents, repeats));
    } catch (InputException e) {
      return Optional.empty();
    }
  }
}
