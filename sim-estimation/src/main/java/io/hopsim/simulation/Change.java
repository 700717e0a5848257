package io.hopsim.simulation;

import java.util.List;

/** Something that happens at the start of an iteration, and lasts. */
public sealed interface Change {
  /** Returns the first iteration that sees the change, from 1. */
  int iteration();

  /** The true parameter moves. */
  record Parameter(int iteration, List<Double> parameter) implements Change {}

  /** A node's noise gets a new variance. */
  record Noise(int iteration, int node, double variance) implements Change {}

  /** A node's budget per iteration changes. */
  record LocalBudget(int iteration, int node, double energy) implements Change {}

  /** A node fails, or returns with the estimate that it had. */
  record Failure(int iteration, int node, boolean failed) implements Change {}
}
