package io.hopsim.firmware;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * What each node does about lost frames.
 *
 * @param retries the most further attempts at a frame for one neighbour, such as its parent
 * @param repeats the further copies of each of its broadcasts
 * @param holds the rounds without a total for which it goes on reporting the last one
 */
public record Safeguards(List<Integer> retries, List<Integer> repeats, List<Integer> holds) {
  /** A hold that never ends. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** Far beyond the standard's 7 retries, yet few enough for a schedule to hold. */
  public static final int MOST_FURTHER_ATTEMPTS = 31;

  /** Copies the lists. */
  public Safeguards {
    retries = List.copyOf(retries);
    repeats = List.copyOf(repeats);
    holds = List.copyOf(holds);
  }

  /** Returns the same safeguards for every node. */
  public static Safeguards uniform(int nodes, int retries, int repeats, int hold) {
    return new Safeguards(
        Collections.nCopies(nodes, retries),
        Collections.nCopies(nodes, repeats),
        Collections.nCopies(nodes, hold));
  }

  /** Returns whether no node does anything. */
  public boolean isEmpty() {
    return equals(uniform(holds.size(), 0, 0, 0));
  }

  /** Returns these with one node's retries changed. */
  public Safeguards withRetries(int node, int count) {
    return new Safeguards(replaced(retries, node, count), repeats, holds);
  }

  /** Returns these with one node's repeats changed. */
  public Safeguards withRepeats(int node, int count) {
    return new Safeguards(retries, replaced(repeats, node, count), holds);
  }

  /** Returns these with other holds. */
  public Safeguards withHolds(List<Integer> others) {
    return new Safeguards(retries, repeats, others);
  }

  private static List<Integer> replaced(List<Integer> counts, int node, int count) {
    List<Integer> changed = new ArrayList<>(counts);
    changed.set(node, count);
    return changed;
  }
}
