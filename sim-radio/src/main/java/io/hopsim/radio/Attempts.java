package io.hopsim.radio;

import java.util.Collections;
import java.util.List;

/**
 * How often each node sends a frame again.
 *
 * @param retries by node, the most further attempts at a frame with one addressee. They stop once
 *     it is acknowledged. With none, no acknowledgement is asked for, unless the MAC always does.
 * @param repeats by node, the further copies of a broadcast
 */
public record Attempts(List<Integer> retries, List<Integer> repeats) {
  /** Refuses counts below 0. */
  public Attempts {
    retries = List.copyOf(retries);
    repeats = List.copyOf(repeats);
    if (Collections.min(retries) < 0 || Collections.min(repeats) < 0) {
      throw new IllegalArgumentException("retries and repeats are counts, 0 or more");
    }
  }

  /** Returns the same counts for every node. */
  public static Attempts uniform(int nodes, int retries, int repeats) {
    return new Attempts(Collections.nCopies(nodes, retries), Collections.nCopies(nodes, repeats));
  }

  /** Returns the most times that a node's frame for some destination goes on the air. */
  public int most(int sender, int destination) {
    return 1 + (destination == Frame.EVERYONE ? repeats : retries).get(sender);
  }

  /** Returns whether any node asks for acknowledgements. */
  public boolean hasRetries() {
    return Collections.max(retries) > 0;
  }

  /** Returns whether any node sends its broadcasts more than once. */
  public boolean hasRepeats() {
    return Collections.max(repeats) > 0;
  }
}
