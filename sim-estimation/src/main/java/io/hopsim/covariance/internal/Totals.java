package io.hopsim.covariance.internal;

/**
 * The totals that nodes may hold on to when they miss the next.
 *
 * @param hears by node, the chance that a round's total arrives
 * @param asIfHeard gives each node's own block the covariance of its tree's total
 */
@SuppressWarnings("ArrayRecordComponent") // Read for every plan that a search scores.
public record Totals(double[] hears, Combination asIfHeard) {}
