package io.hopsim.study.internal.sheets;

import io.hopsim.exchange.internal.common.Exchange;
import io.hopsim.study.internal.preparation.PreparedCase;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Each node's place in the trees of a case that relays sums. */
final class Trees {
  static final int NOBODY = -1;

  private final int[] roots;
  private final int[] parents;
  private final boolean[] repeatsTotal;

  /** The hops of each node's sum to its root; {@link #NOBODY} for a node that sends none. */
  private final int[] hops;

  private Trees(Exchange exchange, int nodes) {
    roots = new int[nodes];
    parents = new int[nodes];
    repeatsTotal = new boolean[nodes];
    for (int node = 0; node < nodes; node++) {
      Map<String, Object> part = exchange.describe(node, Integer::toString, false);
      roots[node] = Integer.parseInt(String.valueOf(part.get("root")));
      parents[node] = Integer.parseInt(String.valueOf(part.getOrDefault("parent", NOBODY)));
      repeatsTotal[node] = Boolean.TRUE.equals(part.get("repeat"));
    }
    hops = hopsToRoots();
  }

  /** Returns nothing for a case that relays single estimates. */
  static Optional<Trees> of(PreparedCase prepared) {
    Exchange exchange = prepared.exchange();
    return exchange.name().equals("sums")
        ? Optional.of(new Trees(exchange, prepared.nodes()))
        : Optional.empty();
  }

  private int[] hopsToRoots() {
    int[] found = new int[roots.length];
    Arrays.setAll(found, node -> isRoot(node) ? 0 : NOBODY);
    Deque<Integer> unknown = new ArrayDeque<>();
    for (int node = 0; node < roots.length; node++) {
      for (int at = node; found[at] == NOBODY && parents[at] != NOBODY; at = parents[at]) {
        unknown.push(at);
      }
      while (!unknown.isEmpty()) {
        int child = unknown.pop();
        found[child] = found[parents[child]] + 1;
      }
    }
    return found;
  }

  int root(int node) {
    return roots[node];
  }

  boolean isRoot(int node) {
    return roots[node] == node;
  }

  int parent(int node) {
    return parents[node];
  }

  int hops(int node) {
    return hops[node];
  }

  boolean repeatsTotal(int node) {
    return repeatsTotal[node];
  }

  /** Returns the longest way that a sum takes, from its root outwards. */
  List<Integer> longestBranch() {
    int deepest = 0;
    for (int node = 1; node < hops.length; node++) {
      if (hops[node] > hops[deepest]) {
        deepest = node;
      }
    }
    List<Integer> branch = new ArrayList<>();
    for (int at = deepest; at != NOBODY; at = parents[at]) {
      branch.add(at);
    }
    Collections.reverse(branch);
    return branch;
  }
}
