package io.hopsim.simulation.internal.node;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Message;
import io.hopsim.agent.internal.LaneAgent;
import io.hopsim.lanes.internal.LaneSet;
import io.hopsim.lanes.internal.LanesDivergeException;
import java.util.ArrayList;
import java.util.List;

/**
 * Hands messages to one agent. A user's agent counts on getting each once, with all its lanes, so
 * trials run alone if one would come in several steps.
 */
public final class Doorway {
  private final Agent agent;
  private final int width;

  /** What a user's agent has been given in some lanes only, in this iteration. */
  private final List<Message> partlyGiven = new ArrayList<>(0);

  public Doorway(Agent agent, int width) {
    this.agent = agent;
    this.width = width;
  }

  public void pass(Message message, int from, LaneSet lanes) {
    if (agent instanceof LaneAgent stepwise) {
      stepwise.receive(message, from, lanes);
    } else if (lanes.fills(width)) {
      agent.receive(message, from);
    } else if (partlyGiven.contains(message)) {
      throw new LanesDivergeException("a message reaches an agent at different times");
    } else {
      partlyGiven.add(message);
      agent.receive(message, from, lanes.spread(1, new double[width]));
    }
  }

  public void endIteration() {
    partlyGiven.clear();
  }
}
