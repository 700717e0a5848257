package io.hopsim.exchange.internal.repair;

import io.hopsim.firmware.Repairs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Which plan follows which. A network remembers only the nodes that its plan does without. With one
 * more lost, it takes the stand-in for the nodes among them that matter most, so a run of failures
 * leads ever further along one order and never round in a circle.
 */
final class Succession {
  private final Repairs repairs;
  private final Map<List<Integer>, Integer> plans = new HashMap<>();

  /** Nodes by the first stand-in that does without them. The lower, the more they matter. */
  private final Map<Integer, Integer> ranks = new HashMap<>();

  Succession(Repairs repairs) {
    this.repairs = repairs;
    for (int plan = 0; plan <= repairs.standIns().size(); plan++) {
      plans.put(repairs.avoided(plan), plan);
      repairs.avoided(plan).forEach(node -> ranks.putIfAbsent(node, ranks.size()));
    }
  }

  /** Returns the plan to change to when a node is lost, unless the present one is the best. */
  OptionalInt without(int plan, int node) {
    List<Integer> lost = new ArrayList<>(repairs.avoided(plan));
    lost.add(node);
    int best = bestFor(lost);
    return best == plan ? OptionalInt.empty() : OptionalInt.of(best);
  }

  /** Returns the plan that takes a node back, if the present one does without it. */
  OptionalInt with(int plan, int node) {
    List<Integer> lost = new ArrayList<>(repairs.avoided(plan));
    return lost.remove(Integer.valueOf(node)) ? OptionalInt.of(bestFor(lost)) : OptionalInt.empty();
  }

  /** Tries the sets of lost nodes, with the one that matters most before all those without it. */
  private int bestFor(List<Integer> lost) {
    lost.sort(Comparator.comparingInt(node -> -ranks.getOrDefault(node, Integer.MAX_VALUE)));
    for (int members = (1 << lost.size()) - 1; members > 0; members--) {
      List<Integer> subset =
          BitSet.valueOf(new long[] {members}).stream().map(lost::get).sorted().boxed().toList();
      Integer plan = plans.get(subset);
      if (plan != null) {
        return plan;
      }
    }
    return 0;
  }
}
