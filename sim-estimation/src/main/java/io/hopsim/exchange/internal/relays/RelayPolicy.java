package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;

/** Chooses what a node sends, by marking the slots of its inbox. The default obeys the table. */
public interface RelayPolicy {
  /** Starts the policy of one node. */
  @FunctionalInterface
  interface Factory {
    RelayPolicy start(Mote mote, Inbox inbox);
  }

  /** Marks the slots to forward in the iteration that starts now, with {@code own} just made. */
  default void decide(Message own) {}

  /** Returns whether a copy in a marked slot is worth its broadcast. */
  default boolean isWorthRelaying(Copy copy) {
    return true;
  }

  /** Sees a message that arrives, and returns whether it is for the policy alone. */
  default boolean keeps(Message message, int from) {
    return false;
  }

  /** Hears that the radio has taken the estimate that {@link #decide} marked. */
  default void sent(Message own) {}

  /** Hears that the node has been away. */
  default void restart() {}
}
