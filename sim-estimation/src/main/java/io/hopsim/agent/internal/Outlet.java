package io.hopsim.agent.internal;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.lanes.internal.LaneSet;
import io.hopsim.lanes.internal.LanesDivergeException;

/** Where a node hands over messages that only some lanes send. */
@FunctionalInterface
public interface Outlet {
  /** Stands for a neighbour in a broadcast. It must equal the radio's, which agents cannot see. */
  int EVERYONE = -1;

  /** Sends in those of some lanes whose budgets allow it, and returns them. */
  LaneSet send(int neighbour, Message message, LaneSet lanes);

  default LaneSet broadcast(Message message, LaneSet lanes) {
    return send(EVERYONE, message, lanes);
  }

  /** Returns a mote's outlet. A user's own mote has only the public calls. */
  static Outlet of(Mote mote) {
    if (mote instanceof Outlet outlet) {
      return outlet;
    }
    return (neighbour, message, lanes) -> {
      boolean sent;
      if (lanes.fills(mote.lanes())) {
        sent = neighbour == EVERYONE ? mote.broadcast(message) : mote.send(neighbour, message);
      } else if (neighbour == EVERYONE) {
        sent = mote.broadcast(message, lanes.spread(1, new double[mote.lanes()]));
      } else {
        throw new LanesDivergeException("a mote can address a neighbour in all lanes or none");
      }
      return sent ? lanes : LaneSet.NONE;
    };
  }
}
