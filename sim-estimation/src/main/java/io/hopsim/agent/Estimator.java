package io.hopsim.agent;

/**
 * What one node does with its own samples, whichever exchange carries the result to others. Vectors
 * are {@code double[component][lane]}.
 */
@FunctionalInterface
public interface Estimator {
  /** Creates the estimator of each node of each run. */
  @FunctionalInterface
  interface Factory {
    /** Creates one node's estimator. */
    Estimator start(Mote mote);

    /** Returns whether its estimators work on any number of lanes. Otherwise they get one. */
    default boolean batches() {
      return false;
    }
  }

  /** Moves an estimate towards a sample, in place. The sample is only valid during this call. */
  void adapt(double[][] estimate, Sample sample);

  /** Returns what the node puts into a round. It must not change those arrays afterwards. */
  default double[][] share(double[][] adapted) {
    return adapted;
  }

  /** Turns the round's weighted mean into the node's next estimate, in place. */
  default void fuse(double[][] mean, double[][] adapted) {}
}
