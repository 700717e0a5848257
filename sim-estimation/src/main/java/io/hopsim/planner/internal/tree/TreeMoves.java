package io.hopsim.planner.internal.tree;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Duty;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * The trees that differ from some others by one move. A move is empty if a sum or total would not
 * arrive.
 */
public record TreeMoves(Topology topology, Aggregation trees) {
  /** Returns every move that concerns a node, with equal gains. */
  public List<Aggregation> at(int node) {
    List<Optional<Aggregation>> moves = new ArrayList<>();
    Duty duty = trees.duty(node);
    moves.add(togglingRepeaters(Set.of(node)));
    for (int other : topology.successors(node)) {
      if (other != duty.parent() && duty.root() != node && trees.contributes(other)) {
        moves.add(withParent(node, other));
      }
      if (duty.repeats() && !trees.duty(other).repeats()) {
        moves.add(togglingRepeaters(Set.of(node, other)));
      }
    }
    if (duty.parent() != Duty.NOBODY && duty.children().isEmpty()) {
      moves.add(withParent(node, Duty.NOBODY));
    }
    if (duty.parent() == duty.root()) {
      moves.add(rootedAt(node));
    }
    return moves.stream().flatMap(Optional::stream).toList();
  }

  Optional<Aggregation> withParent(int node, int parent) {
    int[] parents = each(Duty::parent);
    parents[node] = parent;
    return attempt(each(Duty::root), parents, any -> trees.duty(any).repeats());
  }

  Optional<Aggregation> togglingRepeaters(Set<Integer> nodes) {
    return attempt(
        each(Duty::root),
        each(Duty::parent),
        any -> trees.duty(any).repeats() != nodes.contains(any));
  }

  /** A child of the root takes its place, and the old root becomes its child. */
  Optional<Aggregation> rootedAt(int node) {
    int oldRoot = trees.duty(node).root();
    int[] roots = each(duty -> duty.root() == oldRoot ? node : duty.root());
    int[] parents = each(Duty::parent);
    parents[node] = Duty.NOBODY;
    parents[oldRoot] = node;
    return attempt(roots, parents, any -> any == node || trees.duty(any).repeats());
  }

  private Optional<Aggregation> attempt(int[] roots, int[] parents, IntPredicate repeats) {
    try {
      return Optional.of(Aggregation.of(topology, trees.mode(), roots, parents, repeats));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private int[] each(ToIntFunction<Duty> field) {
    return IntStream.range(0, topology.size()).mapToObj(trees::duty).mapToInt(field).toArray();
  }
}
