package io.hopsim.exchange.internal.convergecast;

import io.hopsim.covariance.internal.Arrivals;
import io.hopsim.covariance.internal.Mixing;
import io.hopsim.covariance.internal.RandomMean;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Duty;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sync aggregation when each reception fails on its own: a lost sum leaves its subtree out, and a
 * node that misses the total keeps its own estimate.
 */
final class LossySums {
  @SuppressWarnings("ArrayRecordComponent") // Read in the innermost loop.
  private record Tree(int[] contributors, RandomMean weights, Arrivals total) {}

  /** The copy of a node that no total reaches in time. */
  private static final int NEVER = -1;

  private final List<Tree> trees = new ArrayList<>();

  /** Each node's tree, and its copy of that tree's total. */
  private final int[] treeOf;

  private final int[] copyOf;

  /** The chance that each node gets its total. */
  private final double[] hears;

  LossySums(Aggregation aggregation, Topology deliveries, List<Arrivals> totals) {
    treeOf = new int[deliveries.size()];
    copyOf = new int[deliveries.size()];
    hears = new double[deliveries.size()];
    Arrays.fill(copyOf, NEVER);
    for (Arrivals total : totals) {
      int root = total.copies().get(0).node();
      List<Integer> nodes = new ArrayList<>(List.of(root));
      for (int i = 0; i < nodes.size(); i++) {
        nodes.addAll(aggregation.duty(nodes.get(i)).children());
      }
      for (int copy = 0; copy < total.copies().size(); copy++) {
        int node = total.copies().get(copy).node();
        if (aggregation.duty(node).root() == root) {
          treeOf[node] = trees.size();
          copyOf[node] = copy;
          hears[node] = total.chance()[copy];
        }
      }
      int[] contributors = nodes.stream().mapToInt(node -> node).toArray();
      double[] gains = new double[contributors.length];
      int[] parents = new int[contributors.length];
      double[] links = new double[contributors.length];
      for (int i = 0; i < contributors.length; i++) {
        Duty duty = aggregation.duty(contributors[i]);
        gains[i] = duty.gain();
        parents[i] = nodes.indexOf(duty.parent());
        links[i] = deliveries.delivery(contributors[i], duty.parent());
      }
      trees.add(new Tree(contributors, new RandomMean(gains, parents, links), total));
    }
  }

  /** Returns the covariance between the nodes after combining, given that before. */
  double[][] combine(double[][] before) {
    int size = before.length;
    double[][] totalByNode = new double[trees.size()][size];
    double[][] nodeByTotal = new double[size][trees.size()];
    double[][] totals = new double[trees.size()][trees.size()];
    for (int r = 0; r < trees.size(); r++) {
      Tree tree = trees.get(r);
      Mixing.mix(tree.weights().mean, before, tree.contributors(), totalByNode[r]);
      for (int node = 0; node < size; node++) {
        nodeByTotal[node][r] = Mixing.dot(tree.weights().mean, before[node], tree.contributors());
      }
      for (int other = 0; other < trees.size(); other++) {
        Tree theirs = trees.get(other);
        totals[r][other] = Mixing.dot(theirs.weights().mean, totalByNode[r], theirs.contributors());
      }
      for (int l = 0; l < tree.contributors().length; l++) {
        double[] row = before[tree.contributors()[l]];
        totals[r][r] += Mixing.dot(tree.weights().covariance[l], row, tree.contributors());
      }
    }
    double[][] after = new double[size][size];
    for (int k = 0; k < size; k++) {

      for (int j = 0; j < size; j++) {
        double both = hears[k] * hears[j] + covariance(k, j);
        after[k][j] =
            both * totals[treeOf[k]][treeOf[j]]
                + (hears[k] - both) * totalByNode[treeOf[k]][j]
                + (hears[j] - both) * nodeByTotal[k][treeOf[j]]
                + (1 - hears[k] - hears[j] + both) * before[k][j];
      }
    }
    return after;
  }

  double[] hears() {
    return hears;
  }

  /**
   * Returns a diagonal matrix with the variance of each node's total, given the nodes' covariance.
   */
  double[][] totalAtEachNode(double[][] before) {
    double[] variances = new double[trees.size()];
    for (int r = 0; r < variances.length; r++) {
      Tree tree = trees.get(r);
      for (int l = 0; l < tree.contributors().length; l++) {
        double[] row = before[tree.contributors()[l]];
        variances[r] +=
            tree.weights().mean[l] * Mixing.dot(tree.weights().mean, row, tree.contributors());
        variances[r] += Mixing.dot(tree.weights().covariance[l], row, tree.contributors());
      }
    }
    double[][] diagonal = new double[before.length][before.length];
    for (int node = 0; node < diagonal.length; node++) {
      diagonal[node][node] = variances[treeOf[node]];
    }
    return diagonal;
  }

  private double covariance(int node, int other) {
    if (treeOf[node] != treeOf[other] || copyOf[node] == NEVER || copyOf[other] == NEVER) {
      return 0;
    }
    return trees.get(treeOf[node]).total().covariance()[copyOf[node]][copyOf[other]];
  }
}
