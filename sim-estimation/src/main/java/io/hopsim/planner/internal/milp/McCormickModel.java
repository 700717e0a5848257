package io.hopsim.planner.internal.milp;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Route;
import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.planner.internal.solver.LinearProgram;
import io.hopsim.planner.internal.solver.LinearProgram.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** (P2) or (P3) as the paper writes them, with all its valid inequalities. */
public final class McCormickModel {

  final LinearProgram program = new LinearProgram();

  /** The paper's variables pi. */
  final List<Broadcast> relays = new ArrayList<>();

  private final ScaledProblem instance;
  private final boolean integer;

  /** For each node, the variable delta of each origin. */
  private final List<Map<Integer, Integer>> selections;

  McCormickModel(ScaledProblem instance, boolean integer) {
    this.instance = instance;
    this.integer = integer;
    selections = Stream.<Map<Integer, Integer>>generate(TreeMap::new).limit(instance.size).toList();
    List<Optional<Map<Integer, Integer>>> trees = trees(instance);
    for (int origin = 0; origin < instance.size; origin++) {
      addOrigin(origin, trees.get(origin));
    }
    IntStream.range(0, instance.size).forEach(this::linearise);
    Broadcast.addBudgets(program, instance, relays);
  }

  /** Returns each origin's tree for (P2), or none for (P3), and refuses what neither covers. */
  public static List<Optional<Map<Integer, Integer>>> trees(ScaledProblem instance) {
    List<Optional<Map<Integer, Integer>>> trees =
        IntStream.range(0, instance.size).mapToObj(node -> uniquePaths(instance, node)).toList();
    if (trees.stream().allMatch(Optional::isPresent)) {
      return trees;
    }
    if (instance.maxHops > 2) {
      throw new InputException(
          "the paper's (P2) and (P3) cover more than two hops only where each pair of nodes has one"
              + " path: allow at most 2 hops, or plan with milp or msd");
    }
    return Collections.nCopies(instance.size, Optional.empty());
  }

  private void addOrigin(int origin, Optional<Map<Integer, Integer>> parents) {
    Map<Integer, Integer> hops = instance.topology.flood(origin, instance.maxHops, node -> true);
    Map<Integer, Integer> deltas = new TreeMap<>();
    Map<Integer, Integer> pis = new TreeMap<>();
    hops.forEach(
        (node, depth) -> {
          String suffix = "_" + (origin + 1) + "_" + (node + 1);
          if (instance.accepts(node, depth)) {
            int delta =
                program.add(new Variable("delta" + suffix, depth == 0 ? 1 : 0, 1, integer, 0));
            deltas.put(node, delta);
            selections.get(node).put(origin, delta);
          }
          boolean serves =
              Arrays.stream(instance.topology.successors(node))
                  .anyMatch(next -> hops.getOrDefault(next, 0) > depth);
          if (serves && depth < instance.maxHops) {
            int pi = program.indicator("pi" + suffix, integer);
            pis.put(node, pi);
            relays.add(new Broadcast(origin, node, depth, pi));
          }
        });
    if (parents.isPresent()) {
      linkAlongPaths(parents.get(), deltas, pis);
    } else {
      linkOverTwoHops(origin, hops, deltas, pis);
    }
    // Corollary 1: whoever hears an estimate uses it, unless it has to choose among them.
    pis.forEach(
        (sender, pi) -> {
          for (int listener : instance.topology.successors(sender)) {
            Integer delta = deltas.get(listener);
            if (delta != null
                && listener != origin
                && instance.maxConsulted(listener) >= instance.size - 1) {
              program.needsOneOf(pi, List.of(delta));
            }
          }
        });
  }

  /** (P2): a node relays exactly if one behind it consults, and (Lemma 3) all before it relay. */
  private void linkAlongPaths(
      Map<Integer, Integer> parents, Map<Integer, Integer> deltas, Map<Integer, Integer> pis) {
    Map<Integer, List<Integer>> behind = new HashMap<>();
    for (int node : parents.keySet()) {
      for (Integer before = parents.get(node); before != null; before = parents.get(before)) {
        if (deltas.containsKey(node)) {
          behind.computeIfAbsent(before, key -> new ArrayList<>()).add(deltas.get(node));
        }
        if (pis.containsKey(node)) {
          program.needsOneOf(pis.get(node), List.of(Objects.requireNonNull(pis.get(before))));
        }
      }
    }
    pis.forEach(
        (sender, pi) -> {
          List<Integer> served = behind.getOrDefault(sender, List.of());
          program.needsOneOf(pi, served);
          LinearProgram.Row row = program.atMost(0, Map.of(pi, (double) -parents.size()));
          served.forEach(delta -> row.add(delta, 1));
        });
  }

  /** (P3): the origin broadcasts, and one of its relay servers next to the listener relays. */
  private void linkOverTwoHops(
      int origin,
      Map<Integer, Integer> hops,
      Map<Integer, Integer> deltas,
      Map<Integer, Integer> pis) {
    deltas.forEach(
        (node, delta) -> {
          if (node != origin) {
            program.needsOneOf(delta, List.of(Objects.requireNonNull(pis.get(origin))));
          }
          if (hops.getOrDefault(node, 0) == 2) {
            IntStream heard = IntStream.of(instance.topology.predecessors(node));
            program.needsOneOf(delta, heard.filter(pis::containsKey).mapToObj(pis::get).toList());
          }
        });
    // Corollary 1 implies this, except where side constraints have switched it off.
    pis.forEach(
        (sender, pi) -> {
          if (sender != origin) {
            program.needsOneOf(pi, List.of(Objects.requireNonNull(pis.get(origin))));
          }
        });
  }

  /** Adds z = 1 / s through p = z delta and McCormick's four inequalities. */
  private void linearise(int node) {
    Map<Integer, Integer> deltas = selections.get(node);
    double[] precisions =
        deltas.keySet().stream().mapToDouble(origin -> instance.precision[origin]).toArray();
    double low = 1 / Arrays.stream(precisions).sum();
    double high = 1 / Arrays.stream(precisions).min().orElseThrow();
    int z = program.add(new Variable("z_" + (node + 1), 0, high, false, 1));
    LinearProgram.Row unit = program.between(1, 1, Map.of());
    deltas.forEach(
        (origin, delta) -> {
          int p =
              program.add(new Variable("p_" + (origin + 1) + "_" + (node + 1), 0, high, false, 0));
          unit.add(p, instance.precision[origin]);
          program.atMost(0, Map.of(p, 1.0, delta, -high));
          program.atLeast(0, Map.of(p, 1.0, delta, -low));
          program.atLeast(-high, Map.of(p, 1.0, z, -1.0, delta, -high));
          program.atMost(-low, Map.of(p, 1.0, z, -1.0, delta, -low));
        });
    program.limitCount(deltas.values(), 1 + Math.min(instance.size, instance.maxConsulted(node)));
  }

  /** Returns each node's predecessor on its only path from the origin, unless some node has two. */
  private static Optional<Map<Integer, Integer>> uniquePaths(ScaledProblem instance, int origin) {
    Map<Integer, Integer> parents = new TreeMap<>();
    for (int sender :
        Route.of(instance.topology, origin, instance.maxHops, node -> true).senders()) {
      Set<Integer> path = new HashSet<>();
      for (Integer node = sender; node != null; node = parents.get(node)) {
        path.add(node);
      }
      for (int listener : instance.topology.successors(sender)) {
        if (!path.contains(listener) && parents.put(listener, sender) != null) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(parents);
  }
}
