package io.hopsim.experiments;

/** Synchronous against asynchronous relaying, in accuracy, iterations, time and energy. */
public final class SyncVsAsync {
  private SyncVsAsync() {}

  /** Runs config/sync-vs-async.properties. */
  public static void main(String[] args) {
    Experiment.run("sync-vs-async", args);
  }
}
