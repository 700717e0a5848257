package io.hopsim.planner.internal.routes;

/** Bounds each stage of a search by arithmetic operations, which repeat as time does not. */
public final class WorkMeter {
  /** The whole work at effort 1: about twenty seconds on a large network. */
  private static final double OPERATIONS = 3e10;

  private final double effort;
  private final Deadline deadline;
  private double share;
  private double left;

  public WorkMeter(double effort, Deadline deadline) {
    this.effort = effort;
    this.deadline = deadline;
  }

  public double wholeWork() {
    return OPERATIONS * effort;
  }

  /** Starts a stage with a share of the whole work. Nothing carries over from the last stage. */
  public void allow(double stageShare) {
    share = stageShare;
    left = share * OPERATIONS * effort;
  }

  public void allowAgain() {
    allow(share);
  }

  public void charge(double operations) {
    left -= operations;
  }

  public boolean isExhausted() {
    return left <= 0 || deadline.isOver();
  }
}
