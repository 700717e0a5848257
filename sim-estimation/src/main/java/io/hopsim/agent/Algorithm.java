package io.hopsim.agent;

/** Creates the agent for each node of each run. */
@FunctionalInterface
public interface Algorithm {
  /** Creates one node's agent. */
  Agent start(Mote mote);

  /**
   * Returns whether the frames sent depend neither on the data nor on chance, so trials may batch.
   */
  default boolean isBatchable() {
    return false;
  }

  /** Returns the bytes of its largest message, which budgets and slots allow for. */
  default int messageBytes(int dimension) {
    return Message.bytes(dimension, false);
  }

  /** Returns this algorithm for another balancing coefficient, as new step sizes bring. */
  default Algorithm withAlpha(double alpha) {
    return this;
  }

  /**
   * Returns whether its agents can send and take a frame in some lanes only, and never care in
   * which order the frames of one hop arrive. Trials then batch even if frames depend on data or
   * chance.
   */
  default boolean tracksLanes() {
    return false;
  }
}
