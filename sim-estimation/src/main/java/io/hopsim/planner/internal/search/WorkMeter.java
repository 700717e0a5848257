package io.hopsim.planner.internal.search;

import io.hopsim.planner.internal.routes.Deadline;

/** Bounds each stage of a search by arithmetic operations, which repeat as time does not. */
final class WorkMeter {
  /** The whole work at effort 1: about twenty seconds on a large network. */
  private static final double OPERATIONS = 3e10;

  private final double effort;
  private final Deadline deadline;
  private double share;
  private double left;

  WorkMeter(double effort, Deadline deadline) {
    this.effort = effort;
    this.deadline = deadline;
  }

  double wholeWork() {
    return OPERATIONS * effort;
  }

  /** Starts a stage with a share of the whole work. Nothing carries over from the last stage. */
  void allow(double stageShare) {
    share = stageShare;
    left = share * OPERATIONS * effort;
  }

  void allowAgain() {
    allow(share);
  }

  void charge(double operations) {
    left -= operations;
  }

  boolean isExhausted() {
    return left <= 0 || deadline.isOver();
  }
}
