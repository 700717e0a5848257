package io.hopsim.planner.internal.tree;

import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Duty;
import io.hopsim.topology.Topology;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Moves one parent, repeater or root at a time, to lower a cost that depends on who listens. */
public final class TreeSearch {
  /** The cost is blind to loss, so a new parent's link must be nearly as sure as the old one. */
  private static final double NEARLY_AS_SURE = 0.95;

  /** A smaller relative saving is rounding. */
  private static final double LEAST_SAVING = 1e-6;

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

  /** Returns {@code start}, or better trees with the same contributors and equal gains. */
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
    attempt(moves -> moves.togglingRepeaters(Set.of(node)));
    for (int other : topology.successors(node)) {
      int parent = best.duty(node).parent();
      if (parent != Duty.NOBODY
          && other != parent
          && topology.delivery(node, other) >= NEARLY_AS_SURE * topology.delivery(node, parent)) {
        attempt(moves -> moves.withParent(node, other));
      }
      if (best.duty(node).repeats() && !best.duty(other).repeats()) {
        attempt(moves -> moves.togglingRepeaters(Set.of(node, other)));
      }
    }
    if (best.duty(node).parent() == best.duty(node).root()) {
      attempt(moves -> moves.rootedAt(node));
    }
  }

  private void attempt(Function<TreeMoves, Optional<Aggregation>> move) {
    Optional<Aggregation> trees =
        mayGoOn.getAsBoolean() ? move.apply(new TreeMoves(topology, best)) : Optional.empty();
    double value = trees.isPresent() ? cost.applyAsDouble(trees.get()) : Double.POSITIVE_INFINITY;
    if (value < lowest * (1 - LEAST_SAVING)) {
      lowest = value;
      best = trees.orElseThrow();
    }
  }
}
