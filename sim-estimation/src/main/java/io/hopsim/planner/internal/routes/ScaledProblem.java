package io.hopsim.planner.internal.routes;

import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Route;
import io.hopsim.firmware.Weighting;
import io.hopsim.planner.Plan;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.topology.Topology;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A planning problem in the form that searches use, with variances scaled to mean 1 (Lemma 1). */
public final class ScaledProblem {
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
    maxHops =
        Math.min(
            size - 1,
            problem.limits().stream()
                .mapToInt(PlanningProblem.Limits::maxHops)
                .max()
                .orElseThrow());
    Weighting weighting = problem.weighting();
    double mean = IntStream.range(0, size).mapToDouble(weighting::compositeVariance).sum() / size;
    scale = mean;
    precision =
        IntStream.range(0, size)
            .mapToDouble(node -> mean / weighting.compositeVariance(node))
            .toArray();
    cost = budget.costs().stream().mapToDouble(Double::doubleValue).toArray();
    peakCost = Arrays.stream(cost).filter(each -> each > 0).max().orElse(1);
    capacity =
        IntStream.range(0, size)
            .map(
                node ->
                    Math.min(
                        problem.budget().affordable(node),
                        Budget.affordable(
                            problem.budget().network(), problem.budget().costs().get(node))))
            .toArray();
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
    return new Plan(
        draft.firmware(),
        false,
        scale * objective,
        scale * Math.min(bound, objective),
        proven ? Plan.Stop.PROOF : deadline.stop());
  }

  public ScaledProblem withNetworkBudget(double energy) {
    return new ScaledProblem(
        new PlanningProblem(
            topology, problem.weighting(), budget.withNetwork(energy), problem.limits()));
  }
}
