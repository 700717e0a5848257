package io.hopsim.agent.internal;

import io.hopsim.agent.Message;
import io.hopsim.lanes.internal.LaneSet;

/** An agent that can take one message in several steps, each for other lanes. */
public interface LaneAgent {
  void receive(Message message, int from, LaneSet lanes);
}
