package io.hopsim.firmware;

/**
 * One row of a node's table: an estimate that reaches it, its own included.
 *
 * @param sent whether the node broadcasts this estimate
 * @param weight its share of the combination; 0 if the node does not consult it
 */
public record Source(int origin, int hops, boolean sent, double weight) {}
