package io.hopsim.planner.internal.repair;

import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Route;
import io.hopsim.firmware.Source;
import io.hopsim.firmware.Weighting;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.planner.internal.milp.GreedySearch;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.topology.Topology;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Stand-ins for relays. All that still works stays, and the energy that the lost nodes and their
 * routes no longer use is spent again on the best gains in (P1).
 */
record RelaySubstitutes(Firmware firmware, PlanningProblem problem) implements Substitutes {
  /**
   * Detours cost more than the best ways did, so a stand-in may spend this much more, within
   * budget.
   */
  private static final double ALLOWANCE = 1.25;

  /** A node whose loss takes less weight than this from all others together needs no stand-in. */
  private static final double LEAST_HARM = 0.25;

  /** A node that gave itself no weight may have lost all its other origins. */
  private static final double LEAST_OWN_WEIGHT = 1e-9;

  @Override
  public double[] harm(Firmware plan) {
    double[] harm = new double[plan.size()];
    for (Route route : plan.routes()) {
      for (int sender : route.senders()) {
        Set<Integer> others = new HashSet<>(route.senders());
        others.remove(sender);
        Set<Integer> reached =
            problem.topology().flood(route.origin(), plan.size(), others::contains).keySet();
        for (Route.Stop stop : route.stops()) {
          if (!reached.contains(stop.node())) {
            harm[sender] += plan.row(stop.node(), route.origin()).orElseThrow().weight();
          }
        }
      }
    }
    return Arrays.stream(harm).map(lost -> lost < LEAST_HARM ? 0 : lost).toArray();
  }

  @Override
  public Firmware without(Set<Integer> nodes) {
    Budget budget = problem.budget();
    double energy = Math.min(budget.network(), ALLOWANCE * budget.energy(firmware));
    List<PlanningProblem.Limits> limits =
        problem.limits().stream()
            .map(
                own ->
                    new PlanningProblem.Limits(
                        Math.max(own.maxHops(), firmware.depth()), own.maxConsulted()))
            .toList();
    Topology links = problem.topology().keeping(link -> !nodes.contains(link.from()));
    ScaledProblem instance =
        new ScaledProblem(
            new PlanningProblem(links, weighting(), budget.withNetwork(energy), limits));
    RoutePlan plan =
        RoutePlan.of(
            instance,
            origin ->
                instance.route(
                    origin,
                    node ->
                        !nodes.contains(node)
                            && firmware.row(node, origin).filter(Source::sent).isPresent()));
    plan.trim();
    GreedySearch.complete(instance, plan);
    return plan.firmware().reweighted(this::weight);
  }

  /** Tuning gives noisy nodes tiny steps, and (P1) would take those for the best origins. */
  private Weighting weighting() {
    Weighting own = problem.weighting();
    if (firmware.stepSizes().stream().distinct().count() <= 1) {
      return own;
    }
    return own.on(own.model().withStepSizes(node -> 1), 1);
  }

  /**
   * Tuned weights stay. A new origin is weighed against the node's heaviest old one, by what their
   * samples tell. A rule, if the firmware has one, replaces all these.
   */
  private double weight(int node, Source source) {
    Optional<Source> old = firmware.row(node, source.origin());
    if (source.weight() == 0) {
      return 0;
    }
    if (old.isPresent()) {
      return source.origin() == node
          ? Math.max(LEAST_OWN_WEIGHT, old.get().weight())
          : old.get().weight();
    }
    Source heaviest =
        Collections.max(firmware.table(node), Comparator.comparingDouble(Source::weight));
    return heaviest.weight() * information(source.origin()) / information(heaviest.origin());
  }
}
