package io.hopsim.planner.internal.repair;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Repairs;
import io.hopsim.planner.PlanningProblem;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * Plans what a network changes to when it loses nodes: a stand-in for each node that it relies on,
 * and then for the pairs that would do most harm.
 */
public final class StandIns {
  /** Each takes room in every node's firmware, and few pairs ever fail together. */
  private static final int MOST_PAIRS = 100;

  /**
   * Bounds the rows of all stand-ins together, and with them the time and memory on a large
   * network.
   */
  private static final int MOST_ROWS = 200_000;

  private record Loss(Set<Integer> nodes, double harm) {}

  private StandIns() {}

  /**
   * Returns the stand-ins, in order of the harm that they undo.
   *
   * @param problem with the links' deliveries, the budgets of a round, and the firmware's step
   *     sizes
   */
  public static List<Repairs.StandIn> of(Firmware firmware, PlanningProblem problem) {
    Substitutes substitutes = substitutes(firmware, problem);
    int most = Math.min(Repairs.MOST_STAND_INS, Math.max(1, MOST_ROWS / firmware.rows()));
    double[] harm = substitutes.harm(firmware);
    List<Repairs.StandIn> standIns = new ArrayList<>();
    Map<Set<Integer>, Loss> pairs = new LinkedHashMap<>();
    for (Loss single : worst(losses(Set.of(), 1, harm), most)) {
      Firmware tables = substitutes.without(single.nodes());
      standIns.add(new Repairs.StandIn(List.copyOf(single.nodes()), tables));
      for (Loss pair : losses(single.nodes(), single.harm(), substitutes.harm(tables))) {
        pairs.merge(
            pair.nodes(), pair, BinaryOperator.maxBy(Comparator.comparingDouble(Loss::harm)));
      }
    }
    for (Loss pair : worst(pairs.values(), Math.min(MOST_PAIRS, most - standIns.size()))) {
      standIns.add(
          new Repairs.StandIn(List.copyOf(pair.nodes()), substitutes.without(pair.nodes())));
    }
    return standIns;
  }

  /** Returns the nodes that some firmware relies on, whether or not they have stand-ins. */
  public static List<Integer> reliedOn(Firmware firmware, PlanningProblem problem) {
    double[] harm = substitutes(firmware, problem).harm(firmware);
    return IntStream.range(0, harm.length).filter(node -> harm[node] > 0).boxed().toList();
  }

  private static Substitutes substitutes(Firmware firmware, PlanningProblem problem) {
    return firmware.aggregation().isPresent()
        ? new TreeSubstitutes(firmware, problem)
        : new RelaySubstitutes(firmware, problem);
  }

  /** Returns the losses of one more node, after some whose harm is known. */
  private static List<Loss> losses(Set<Integer> lost, double harmSoFar, double[] harm) {
    List<Loss> losses = new ArrayList<>();
    for (int node = 0; node < harm.length; node++) {
      if (harm[node] > 0) {
        Set<Integer> nodes = new TreeSet<>(lost);
        nodes.add(node);
        losses.add(new Loss(nodes, harmSoFar * harm[node]));
      }
    }
    return losses;
  }

  private static List<Loss> worst(Collection<Loss> losses, int count) {
    return losses.stream()
        .sorted(Comparator.comparingDouble(loss -> -loss.harm()))
        .limit(count)
        .toList();
  }
}
