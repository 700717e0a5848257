package io.hopsim.planner.internal.milp;

import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.planner.internal.solver.LinearProgram;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A variable of either formulation: a sender sends an origin's estimate, got after some hops. */
record Broadcast(int origin, int sender, int depth, int variable) {
  /** Returns the plan whose broadcasts a solution sets to 1. */
  static RoutePlan decode(ScaledProblem instance, List<Broadcast> all, List<Double> values) {
    return plan(instance, all.stream().filter(each -> values.get(each.variable) > 0.5).toList());
  }

  static RoutePlan plan(ScaledProblem instance, List<Broadcast> made) {
    List<BitSet> senders = Stream.generate(BitSet::new).limit(instance.size).toList();
    made.forEach(each -> senders.get(each.origin).set(each.sender));
    return RoutePlan.of(instance, origin -> instance.route(origin, senders.get(origin)::get));
  }

  /** Adds the local and network budgets to a program. */
  static void addBudgets(LinearProgram program, ScaledProblem instance, List<Broadcast> all) {
    List<List<Integer>> broadcastsByNode =
        Stream.<List<Integer>>generate(ArrayList::new).limit(instance.size).toList();
    all.forEach(each -> broadcastsByNode.get(each.sender).add(each.variable));
    Map<Integer, Double> costs = new TreeMap<>();
    for (int node = 0; node < instance.size; node++) {
      program.limitCount(broadcastsByNode.get(node), instance.capacity[node]);
      // Costs in joules would vanish below a solver's tolerances.
      double cost = instance.cost[node] / instance.peakCost;
      if (cost > 0) {
        broadcastsByNode.get(node).forEach(broadcast -> costs.put(broadcast, cost));
      }
    }
    if (Double.isFinite(instance.budget.network()) && !costs.isEmpty()) {
      program.atMost(instance.budget.network() / instance.peakCost * (1 + 1e-10), costs);
    }
  }
}
