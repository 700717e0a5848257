package io.hopsim.planner;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A mixed-integer linear program to minimise, in no solver's terms. */
final class LinearProgram {
  record Variable(String name, double lower, double upper, boolean integer, double cost) {}

  /** A constraint, to which terms are added after it is made. */
  record Row(double lower, double upper, Map<Integer, Double> terms) {
    void add(int variable, double coefficient) {
      terms.merge(variable, coefficient, Double::sum);
    }
  }

  final List<Variable> variables = new ArrayList<>();
  final List<Row> rows = new ArrayList<>();

  int add(Variable variable) {
    variables.add(variable);
    return variables.size() - 1;
  }

  /** Adds a variable from 0 to 1 that is not in the objective. */
  int indicator(String name, boolean integer) {
    return add(new Variable(name, 0, 1, integer, 0));
  }

  Row between(double lower, double upper, Map<Integer, Double> terms) {
    Row row = new Row(lower, upper, new TreeMap<>(terms));
    rows.add(row);
    return row;
  }

  Row atMost(double upper, Map<Integer, Double> terms) {
    return between(Double.NEGATIVE_INFINITY, upper, terms);
  }

  Row atLeast(double lower, Map<Integer, Double> terms) {
    return between(lower, Double.POSITIVE_INFINITY, terms);
  }

  /** Adds: {@code variable} is at most the sum of {@code supports}. */
  void needsOneOf(int variable, Collection<Integer> supports) {
    Row row = atMost(0, Map.of(variable, 1.0));
    supports.forEach(support -> row.add(support, -1));
  }

  /** Adds: at most {@code limit} of these are set, unless there are no more than that. */
  void limitCount(Collection<Integer> indicators, int limit) {
    if (indicators.size() > limit) {
      Row row = atMost(limit, Map.of());
      indicators.forEach(indicator -> row.add(indicator, 1));
    }
  }

  /** Adds the local and network budgets, given the sender of each variable that is a broadcast. */
  void limitEnergy(Instance instance, Map<Integer, Integer> senders) {
    List<List<Integer>> broadcastsByNode =
        Stream.<List<Integer>>generate(ArrayList::new).limit(instance.size).toList();
    senders.forEach((variable, sender) -> broadcastsByNode.get(sender).add(variable));
    Map<Integer, Double> costs = new TreeMap<>();
    for (int node = 0; node < instance.size; node++) {
      limitCount(broadcastsByNode.get(node), instance.capacity[node]);
      // Costs in joules would vanish below a solver's tolerances.
      double cost = instance.cost[node] / instance.peakCost;
      if (cost > 0) {
        broadcastsByNode.get(node).forEach(broadcast -> costs.put(broadcast, cost));
      }
    }
    if (Double.isFinite(instance.budget.network()) && !costs.isEmpty()) {
      atMost(instance.budget.network() / instance.peakCost * (1 + 1e-10), costs);
    }
  }
}
