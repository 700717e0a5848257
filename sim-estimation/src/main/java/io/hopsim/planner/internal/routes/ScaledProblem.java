package io.hopsim.planner.internal.routes;

import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Route;
import io.hopsim.firmware.Weighting;
import io.hopsim.planner.Plan;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.planner.PlanningProblem.Limits;
import io.hopsim.topology.Topology;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A planning problem in the form that searches use, with variances scaled to mean 1 (Lemma 1). */
public final class ScaledProblem {
  /** Stands for a cost or a weight of zero where one is divided by. */
  public static final double TINY = 1e-100;

  public final PlanningProblem problem;
  public final Topology topology;
  public final Budget budget;
  public final int size;

  /** The deepest that any node consults. */
  public final int maxHops;

  /** The mean composite variance, which turns a scaled objective back into (P1). */
  public final double scale;

  /** Each node's scaled 1 / gamma^2. */
  public final double[] precision;

  public final double[] cost;

  /** The dearest broadcast, or 1 if all are free. */
  public final double peakCost;

  /** The most broadcasts that each node's own budget and the network's pay for. */
  public final int[] capacity;

  public ScaledProblem(PlanningProblem problem) {
    this.problem = problem;
    topology = problem.topology();
    budget = problem.budget();
    size = topology.size();
    int deepest = problem.limits().stream().mapToInt(Limits::maxHops).max().orElseThrow();
    maxHops = Math.min(size - 1, deepest);

    Weighting weighting = problem.weighting();
    scale = IntStream.range(0, size).mapToDouble(weighting::compositeVariance).sum() / size;
    cost = budget.costs().stream().mapToDouble(Double::doubleValue).toArray();
    peakCost = Arrays.stream(cost).filter(each -> each > 0).max().orElse(1);
    precision = new double[size];
    capacity = new int[size];
    for (int node = 0; node < size; node++) {
      precision[node] = scale / weighting.compositeVariance(node);
      capacity[node] =
          Math.min(budget.affordable(node), Budget.affordable(budget.network(), cost[node]));
    }
  }

  public boolean accepts(int node, int hops) {
    return hops <= problem.limits().get(node).maxHops();
  }

  public int maxConsulted(int node) {
    return problem.limits().get(node).maxConsulted();
  }

  public Route route(int origin, IntPredicate sends) {
    return Route.of(topology, origin, maxHops, sends);
  }

  /** Returns everywhere that an estimate could get to, through nodes that can afford a frame. */
  public Route widestRoute(int origin) {
    return route(origin, node -> capacity[node] > 0);
  }

  /** Packs a finished draft, with a bound in scaled units. */
  public Plan plan(RoutePlan draft, double bound, Deadline deadline) {
    double objective = draft.exactObjective();
    boolean proven = bound >= objective * (1 - Plan.OPTIMALITY_GAP);
    Plan.Stop stop = proven ? Plan.Stop.PROOF : deadline.stop();
    return new Plan(
        draft.firmware(), false, scale * objective, scale * Math.min(bound, objective), stop);
  }
}
