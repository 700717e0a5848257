package io.hopsim.planner;

import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Weighting;
import io.hopsim.topology.Topology;
import java.util.List;

/** Problem (P1): a network, its composite variances, its budgets and each node's limits. */
public record PlanningProblem(
    Topology topology, Weighting weighting, Budget budget, List<Limits> limits) {
  /**
   * What one node may consult.
   *
   * @param maxHops how far an estimate may have come
   * @param maxConsulted how many estimates besides its own
   */
  public record Limits(int maxHops, int maxConsulted) {
    /** Refuses negative limits. */
    public Limits {
      if (maxHops < 0 || maxConsulted < 0) {
        throw new IllegalArgumentException("limits cannot be negative");
      }
    }
  }

  /** Refuses parts that describe different numbers of nodes. */
  public PlanningProblem {
    limits = List.copyOf(limits);
    if (limits.size() != topology.size() || budget.costs().size() != topology.size()) {
      throw new IllegalArgumentException("needs limits and a budget for each node");
    }
  }
}
