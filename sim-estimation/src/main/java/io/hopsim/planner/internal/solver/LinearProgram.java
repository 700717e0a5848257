package io.hopsim.planner.internal.solver;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A mixed-integer linear program to minimise, in no solver's terms. */
public final class LinearProgram {
  /** An unknown, with its cost in the objective. */
  public record Variable(String name, double lower, double upper, boolean integer, double cost) {}

  /** A constraint, to which terms are added after it is made. */
  public record Row(double lower, double upper, Map<Integer, Double> terms) {
    public void add(int variable, double coefficient) {
      terms.merge(variable, coefficient, Double::sum);
    }
  }

  final List<Variable> variables = new ArrayList<>();
  public final List<Row> rows = new ArrayList<>();

  public int add(Variable variable) {
    variables.add(variable);
    return variables.size() - 1;
  }

  /** Adds a variable from 0 to 1 that is not in the objective. */
  public int indicator(String name, boolean integer) {
    return add(new Variable(name, 0, 1, integer, 0));
  }

  public Row between(double lower, double upper, Map<Integer, Double> terms) {
    Row row = new Row(lower, upper, new TreeMap<>(terms));
    rows.add(row);
    return row;
  }

  public Row atMost(double upper, Map<Integer, Double> terms) {
    return between(Double.NEGATIVE_INFINITY, upper, terms);
  }

  public Row atLeast(double lower, Map<Integer, Double> terms) {
    return between(lower, Double.POSITIVE_INFINITY, terms);
  }

  /** Adds: {@code variable} is at most the sum of {@code supports}. */
  public void needsOneOf(int variable, Collection<Integer> supports) {
    Row row = atMost(0, Map.of(variable, 1.0));
    supports.forEach(support -> row.add(support, -1));
  }

  /** Adds: at most {@code limit} of these are set, unless there are no more than that. */
  public void limitCount(Collection<Integer> indicators, int limit) {
    if (indicators.size() > limit) {
      Row row = atMost(limit, Map.of());
      indicators.forEach(indicator -> row.add(indicator, 1));
    }
  }
}
