package io.hopsim.agent.internal;

import io.hopsim.agent.Message;
import io.hopsim.firmware.Repairs;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** What a node that mends its network can do, beyond what any {@link Mote} can. */
public interface Switchboard {
  /** A mote that has one, if its firmware repairs. */
  interface Host {
    Optional<Switchboard> switchboard();
  }

  /** Returns this node's role in a plan. */
  Repairs.Role role(int plan);

  /** Takes up a plan's table, duty, step size and slots. */
  void follow(int plan);

  /** Has all further data messages pass through a stamp on their way out. */
  void stampWith(UnaryOperator<Message> stamp);

  /** Sets whether the radio wakes for its neighbours' control frames even if no bell rings. */
  void listenToAll(boolean listens);

  /**
   * Sends a control frame in this round's control stage. No budget holds it back.
   *
   * @param rings whether it first wakes the neighbours, which otherwise may sleep through it
   */
  void say(Message message, boolean rings);

  /**
   * Notes, for the results, that this node calls for a plan because of a neighbour or of itself.
   */
  void noteCall(int plan, int cause);
}
