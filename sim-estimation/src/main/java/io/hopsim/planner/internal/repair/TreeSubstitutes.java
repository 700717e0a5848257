package io.hopsim.planner.internal.repair;

import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.model.NodeProfile;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.planner.internal.tree.TreePlanner;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Stand-ins for sums. Each part that is left gets a tree, which keeps the old repeaters where it
 * can, and takes on contributors until it has as much information as the whole had.
 */
record TreeSubstitutes(Firmware firmware, PlanningProblem problem) implements Substitutes {
  /**
   * There may be a hundred stand-ins, and the old backbone is a good start, so searches are short.
   */
  private static final double EFFORT = 0.03;

  /** What an old repeater costs that search, as a share of its energy. */
  private static final double OLD_REPEATER = 0.1;

  /** Poorer links are used only where nothing better joins the nodes. */
  private static final double TRUSTED = 0.75;

  /**
   * A contributor that adds less than this share of its tree's information is not worth its frame.
   */
  private static final double LEAST_SHARE = 0.02;

  /** A leaf with less than this share is not missed. */
  private static final double MISSED_SHARE = 0.1;

  /** As in tuning, a step stays well below its node's own limit of stability. */
  private static final double SHARE_OF_STABLE_STEP = 0.6;

  private Aggregation trees() {
    return firmware.aggregation().orElseThrow();
  }

  @Override
  public double[] harm(Firmware plan) {
    Aggregation own = plan.aggregation().orElseThrow();
    double[] below = new double[plan.size()];
    int[] members = new int[plan.size()];
    for (int node = 0; node < below.length; node++) {
      members[own.duty(node).root()]++;
      for (int at = node; at != Duty.NOBODY && own.contributes(node); at = own.duty(at).parent()) {
        below[at] += information(node);
      }
    }
    double[] harm = new double[plan.size()];
    for (int node = 0; node < harm.length; node++) {
      Duty duty = own.duty(node);
      double share = below[node] / below[duty.root()];
      if (plan.broadcasts(node) > 0 && (!duty.children().isEmpty() || share >= MISSED_SHARE)) {
        harm[node] = share * members[duty.root()];
      }
      if (duty.repeats()) {
        // A spare repeater leaves nobody out, but the others' chances rest on it too.
        harm[node] += Math.max(MISSED_SHARE, members[duty.root()] - servedWithout(own, node));
      }
    }
    return harm;
  }

  private double servedWithout(Aggregation own, int lost) {
    int root = own.duty(lost).root();
    IntPredicate inTree = node -> own.duty(node).root() == root;
    IntPredicate repeats = node -> node != lost && inTree.test(node) && own.duty(node).repeats();
    return (double)
        problem.topology().flood(root, firmware.size(), repeats).keySet().stream()
            .filter(inTree::test)
            .count();
  }

  @Override
  public Firmware without(Set<Integer> nodes) {
    Topology links =
        problem
            .topology()
            .keeping(link -> !nodes.contains(link.from()) && !nodes.contains(link.to()));
    TreePlanner planner =
        new TreePlanner(links, favouringOldRepeaters(), trees().mode(), TRUSTED, EFFORT);
    Aggregation rest = planner.whole();
    Set<Integer> wanted = contributors(rest);
    if (trees().mode() == RelayMode.SYNC) {
      rest = withListeners(planner.withContributors(wanted), nodes);
    }
    Firmware tables = Firmware.flooding(links, 0);
    if (firmware.stepSizes().isEmpty()) {
      return tables.withAggregation(rest.withGains(node -> trees().duty(node).gain()));
    }
    return tables
        .withAggregation(rest.withGains(this::information))
        .withStepSizes(stepSizes(rest, wanted));
  }

  /** Lowers their costs and their budgets alike, so that they can afford the same frames. */
  private Budget favouringOldRepeaters() {
    Budget budget = problem.budget();
    List<Double> costs = new ArrayList<>();
    List<Double> allowed = new ArrayList<>();
    for (int node = 0; node < firmware.size(); node++) {
      double factor = trees().duty(node).repeats() ? OLD_REPEATER : 1;
      costs.add(factor * budget.costs().get(node));
      allowed.add(factor * budget.nodes().get(node));
    }
    return new Budget(costs, allowed, budget.network());
  }

  /** Returns the old contributors that matter, and in each part the best others that it needs. */
  private Set<Integer> contributors(Aggregation parts) {
    double[] had = informationByRoot(trees());
    double[] has = new double[firmware.size()];
    List<Integer> candidates =
        new ArrayList<>(IntStream.range(0, firmware.size()).boxed().toList());
    candidates.sort(
        Comparator.comparing((Integer node) -> !trees().contributes(node))
            .thenComparingDouble(node -> -information(node)));
    Set<Integer> chosen = new HashSet<>();
    for (int node : candidates) {
      int part = parts.duty(node).root();
      boolean needed = trees().contributes(node) || has[part] < had[trees().duty(node).root()];
      if (needed && information(node) >= LEAST_SHARE * has[part]) {
        chosen.add(node);
        has[part] += information(node);
      }
    }
    return chosen;
  }

  /** Lets each avoided node take the total of the repeater that it hears best, if it hears any. */
  private Aggregation withListeners(Aggregation rest, Set<Integer> avoided) {
    Topology links = problem.topology();
    int[] roots = IntStream.range(0, links.size()).map(node -> rest.duty(node).root()).toArray();
    int[] parents =
        IntStream.range(0, links.size()).map(node -> rest.duty(node).parent()).toArray();
    for (int node : avoided) {
      IntStream.of(links.predecessors(node))
          .filter(sender -> rest.duty(sender).repeats())
          .boxed()
          .max(Comparator.comparingDouble(sender -> links.delivery(sender, node)))
          .ifPresent(sender -> roots[node] = roots[sender]);
    }
    return Aggregation.of(links, RelayMode.SYNC, roots, parents, node -> rest.duty(node).repeats());
  }

  /**
   * Returns steps with which all contributors of a tree adapt at one rate. The best rate for
   * tracking goes with the root of the tree's information, so it is the old one scaled by that. A
   * node that only passes sums on keeps its step, which its noise may well have made small.
   */
  private List<Double> stepSizes(Aggregation rest, Set<Integer> wanted) {
    double[] had = informationByRoot(trees());
    double[] has = informationByRoot(rest);
    double[] oldRates = new double[firmware.size()];
    for (int node = 0; node < firmware.size(); node++) {
      int root = trees().duty(node).root();
      if (trees().contributes(node)) {
        oldRates[root] +=
            information(node)
                / had[root]
                * firmware.stepSizes().get(node)
                * profile(node).regressorPower();
      }
    }
    List<Double> steps = new ArrayList<>(firmware.stepSizes());
    for (int node = 0; node < firmware.size(); node++) {
      int oldRoot = trees().duty(node).root();
      if (wanted.contains(node)) {
        double rate = oldRates[oldRoot] * Math.sqrt(has[rest.duty(node).root()] / had[oldRoot]);
        steps.set(
            node,
            Math.min(
                rate / profile(node).regressorPower(),
                SHARE_OF_STABLE_STEP * profile(node).meanSquareStabilityLimit()));
      }
    }
    return steps;
  }

  private double[] informationByRoot(Aggregation own) {
    double[] sums = new double[firmware.size()];
    for (int node = 0; node < sums.length; node++) {
      sums[own.duty(node).root()] += own.contributes(node) ? information(node) : 0;
    }
    return sums;
  }

  private NodeProfile profile(int node) {
    return problem.weighting().model().profiles().get(node);
  }
}
