package io.hopsim.firmware;

import java.util.List;
import java.util.stream.Stream;

/**
 * One node's part in an {@link Aggregation}.
 *
 * @param root the node whose total it takes, which may be itself
 * @param parent where it sends its subtree's sum; {@link #NOBODY} at a root, or if it only listens
 * @param repeats whether it broadcasts the total, in sync mode
 * @param gain the weight of its own estimate in every sum
 * @param stage the length of the longest chain of sums that it waits for
 * @param place its index among its parent's children
 */
public record Duty(
    int root,
    int parent,
    List<Integer> children,
    boolean repeats,
    double gain,
    int stage,
    int place) {
  /** The parent of a node that sends no sum. */
  public static final int NOBODY = -1;

  /** Returns the nodes next to it on the tree: its children, and then any parent. */
  public List<Integer> neighbours() {
    return Stream.concat(children.stream(), Stream.of(parent).filter(node -> node != NOBODY))
        .toList();
  }

  Duty withGain(double other) {
    return new Duty(root, parent, children, repeats, other, stage, place);
  }
}
