package io.hopsim.simulation.internal.node;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.internal.LaneAgent;
import io.hopsim.lanes.internal.LaneSet;
import io.hopsim.lanes.internal.LanesDivergeException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * Hands messages to a user's agent. That counts on getting each once, with all its lanes, so trials
 * run alone if one would come in several steps.
 */
public final class Doorway implements LaneAgent {
  private final Agent agent;
  private final int width;
  private final IntSupplier iteration;

  /** What it has been given in some lanes only, and in which iteration. */
  private final List<Message> partlyGiven = new ArrayList<>(0);

  private int givenIn;

  private Doorway(Agent agent, Mote mote) {
    this.agent = agent;
    width = mote.lanes();
    iteration = mote::iteration;
  }

  /** Returns the agent itself if it can take a message in steps. */
  public static LaneAgent to(Agent agent, Mote mote) {
    return agent instanceof LaneAgent stepwise ? stepwise : new Doorway(agent, mote);
  }

  @Override
  public void receive(Message message, int from, LaneSet lanes) {
    if (givenIn != iteration.getAsInt()) {
      givenIn = iteration.getAsInt();
      partlyGiven.clear();
    }
    if (lanes.fills(width)) {
      agent.receive(message, from);
    } else if (partlyGiven.contains(message)) {
      throw new LanesDivergeException("a message reaches an agent at different times");
    } else {
      partlyGiven.add(message);
      agent.receive(message, from, lanes.spread(1, new double[width]));
    }
  }
}
