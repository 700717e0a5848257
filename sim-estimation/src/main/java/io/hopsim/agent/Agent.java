package io.hopsim.agent;

/** One node's program. An iteration is one call to sense, any to receive, and one to combine. */
public interface Agent {
  /** Starts an iteration. The sample's arrays are only valid during this call. */
  void sense(Sample sample);

  /** Starts an iteration in which the recorded data has no sample for this node. */
  default void senseNothing() {}

  /** Takes a message that the neighbour {@code from} has broadcast. */
  void receive(Message message, int from);

  /** Takes a message that arrives only in the lanes that are 1, if its algorithm tracks lanes. */
  default void receive(Message message, int from, double[] lanes) {
    throw new UnsupportedOperationException("this agent takes all lanes or none");
  }

  /** The wait that {@link Mote#awaitStage} began is over. */
  default void timeOut() {}

  /**
   * The node is back after it has missed at least one round, and {@link #sense} follows. It has
   * kept its memory, but its neighbours have moved on, so what it last heard from them is out of
   * date.
   */
  default void restart() {}

  /** Ends the iteration. */
  void combine();

  /** Returns the node's current estimate of the parameter. */
  double[][] estimate();
}
