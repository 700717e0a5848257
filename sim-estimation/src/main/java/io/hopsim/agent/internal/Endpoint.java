package io.hopsim.agent.internal;

import io.hopsim.agent.Message;
import io.hopsim.lanes.internal.LaneSet;

/** One node's end of an exchange: it takes the node's estimate, and gives back a weighted mean. */
public interface Endpoint {
  /** An iteration starts, which belongs to this round or leads up to it. */
  default void enter(int round) {}

  /** A round starts, with the node's own estimate. */
  void open(Message own);

  /** Takes a neighbour's message in some lanes. It may come again, in others. */
  void receive(Message message, int from, LaneSet lanes);

  /** The wait for a stage is over. */
  default void timeOut() {}

  /** The node has missed a round, and forgets what that has made untrue. */
  default void restart() {}

  /** Ends a round, and writes its mean over the node's previous estimate. */
  void close(double[][] estimate);

  /**
   * Returns the lanes in which the round that has just closed did not bring the total it should.
   */
  default LaneSet missedTotal() {
    return LaneSet.NONE;
  }

  /** Returns whether the arrays of the node's own estimate are still read after their iteration. */
  boolean keepsEstimates();
}
