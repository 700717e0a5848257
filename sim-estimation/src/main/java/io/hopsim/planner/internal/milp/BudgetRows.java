package io.hopsim.planner.internal.milp;

import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.planner.internal.solver.LinearProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The constraints that both formulations put on energy. */
final class BudgetRows {
  private BudgetRows() {}

  /** Adds the local and network budgets, given the sender of each variable that is a broadcast. */
  static void add(LinearProgram program, ScaledProblem instance, Map<Integer, Integer> senders) {
    List<List<Integer>> broadcastsByNode =
        Stream.<List<Integer>>generate(ArrayList::new).limit(instance.size).toList();
    senders.forEach((variable, sender) -> broadcastsByNode.get(sender).add(variable));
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
