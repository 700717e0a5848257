package io.hopsim.simulation.internal.node;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.internal.LaneAgent;
import io.hopsim.lanes.internal.LaneSet;
import io.hopsim.lanes.internal.LanesDivergeException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntSupplier;

/**
 * Hands messages to a user's agent. That counts on getting each once, with all its lanes, so trials
 * run alone if one would come in several steps.
 */
public final class Doorway implements LaneAgent {
  private record Arrival(Message message, int from) {}

  private final Agent agent;
  private final int width;
  private final IntSupplier iteration;

  /** What it has been given in some lanes only, and in which iteration. */
  private final Set<Arrival> partlyGiven = new HashSet<>();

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
    } else if (partlyGiven.add(new Arrival(message, from))) {
      agent.receive(message, from, lanes.spread(1, new double[width]));
    } else {
      throw new LanesDivergeException("a message reaches an agent at different times");
    }
  }
}
