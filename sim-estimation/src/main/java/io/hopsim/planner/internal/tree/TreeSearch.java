package io.hopsim.planner.internal.tree;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Duty;
import io.hopsim.topology.Topology;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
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
    toggleRepeaters(Set.of(node));
    for (int other : topology.successors(node)) {
      int parent = best.duty(node).parent();
      if (parent != Duty.NOBODY
          && other != parent
          && topology.delivery(node, other) >= NEARLY_AS_SURE * topology.delivery(node, parent)) {
        int[] parents = each(Duty::parent);
        parents[node] = other;
        attempt(each(Duty::root), parents, any -> best.duty(any).repeats());
      }
      if (best.duty(node).repeats() && !best.duty(other).repeats()) {
        toggleRepeaters(Set.of(node, other));
      }
    }
    if (best.duty(node).parent() == best.duty(node).root()) {
      makeRoot(node);
    }
  }

  private void toggleRepeaters(Set<Integer> nodes) {
    IntPredicate repeats = any -> best.duty(any).repeats() != nodes.contains(any);
    attempt(each(Duty::root), each(Duty::parent), repeats);
  }

  /** A child of the root takes its place, and the old root becomes its child. */
  private void makeRoot(int node) {
    int oldRoot = best.duty(node).root();
    int[] roots = each(duty -> duty.root() == oldRoot ? node : duty.root());
    int[] parents = each(Duty::parent);
    parents[node] = Duty.NOBODY;
    parents[oldRoot] = node;
    attempt(roots, parents, any -> any == node || best.duty(any).repeats());
  }

  private void attempt(int[] roots, int[] parents, IntPredicate repeats) {
    if (!mayGoOn.getAsBoolean()) {
      return;
    }
    Aggregation trees;
    try {
      trees = Aggregation.of(topology, best.mode(), roots, parents, repeats);
    } catch (InputException e) {
      return; // A sum or a total would not arrive.
    }
    double value = cost.applyAsDouble(trees);
    if (value < lowest * (1 - LEAST_SAVING)) {
      lowest = value;
      best = trees;
    }
  }

  private int[] each(ToIntFunction<Duty> field) {
    return IntStream.range(0, topology.size()).mapToObj(best::duty).mapToInt(field).toArray();
  }
}
