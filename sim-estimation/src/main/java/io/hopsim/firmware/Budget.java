package io.hopsim.firmware;

import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The energy that may be spent in one iteration, and what a broadcast costs. Infinity is unlimited.
 *
 * @param costs the cost of one broadcast by each node
 * @param nodes each node's own budget
 */
public record Budget(List<Double> costs, List<Double> nodes, double network) {
  /** A sum that exceeds a budget by less than this share is rounding, not overspending. */
  private static final double SLACK = 1e-9;

  /** Refuses amounts that are negative or NaN. */
  public Budget {
    costs = List.copyOf(costs);
    nodes = List.copyOf(nodes);
    if (!(network >= 0)
        || costs.size() != nodes.size()
        || !Stream.concat(costs.stream(), nodes.stream()).allMatch(amount -> amount >= 0)) {
      throw new IllegalArgumentException("needs a cost and a budget, not negative, for each node");
    }
  }

  /** Returns how many broadcasts of one cost a budget pays for. */
  public static int affordable(double budget, double cost) {
    return cost == 0 ? Integer.MAX_VALUE : (int) (budget * (1 + SLACK) / cost);
  }

  /** Returns how many broadcasts a node's own budget pays for. */
  public int affordable(int node) {
    return affordable(nodes.get(node), costs.get(node));
  }

  /** Returns whether the whole network may spend this much. */
  public boolean allows(double energy) {
    return energy <= network * (1 + SLACK);
  }

  /** Returns the same costs and local budgets under another network budget. */
  public Budget withNetwork(double energy) {
    return new Budget(costs, nodes, energy);
  }

  /** Returns what a round may spend, which saves up the budgets of this many iterations. */
  public Budget over(int iterations) {
    return new Budget(
        costs, nodes.stream().map(energy -> energy * iterations).toList(), network * iterations);
  }

  /** Returns what these tables spend in one round. */
  public double energy(Firmware firmware) {
    return IntStream.range(0, costs.size())
        .mapToDouble(node -> costs.get(node) * firmware.broadcasts(node))
        .sum();
  }

  /** Returns, in words, each budget that these tables break. */
  public List<String> breaches(Firmware firmware, Topology topology) {
    List<String> breaches = new ArrayList<>();
    for (int node = 0; node < costs.size(); node++) {
      int sent = firmware.broadcasts(node);
      if (sent > affordable(node)) {
        String spends = "node " + topology.id(node) + " spends " + figure(sent * costs.get(node));
        String limit = "its budget of " + figure(nodes.get(node));
        breaches.add(spends + " on " + sent + " broadcasts, over " + limit);
      }
    }
    if (!allows(energy(firmware))) {
      String span = firmware.rounds().every() == 1 ? "iteration" : "round";
      String spends = "the tables spend " + figure(energy(firmware)) + " per " + span;
      breaches.add(spends + ", over the network budget of " + figure(network));
    }
    return breaches;
  }

  private static String figure(double energy) {
    return String.format(Locale.ROOT, "%.6g", energy);
  }

  /** Returns whether nothing limits any node, nor the network. */
  public boolean isUnlimited() {
    return Double.isInfinite(network) && nodes.stream().allMatch(energy -> energy.isInfinite());
  }
}
