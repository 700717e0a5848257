package io.hopsim.firmware;

/**
 * One row of a node's table: an estimate that reaches it, its own included.
 *
 * @param sent whether the node broadcasts this estimate
 * @param weight its share of the combination; 0 if the node does not consult it
 */
public record Source(int origin, int hops, boolean sent, double weight) {
  /** Returns whether this is the node's own estimate, and the node broadcasts it. */
  public boolean isBroadcast() {
    return sent && hops == 0;
  }

  /** Returns whether this is another node's estimate, and the node sends it on. */
  public boolean isRelayed() {
    return sent && hops > 0;
  }
}
