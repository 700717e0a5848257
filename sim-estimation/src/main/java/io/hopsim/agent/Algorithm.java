package io.hopsim.agent;

import java.util.List;
import java.util.Set;

/** Creates the agent for each node of each run. */
@FunctionalInterface
public interface Algorithm {
  /** Creates one node's agent. */
  Agent start(Mote mote);

  /** Returns when trials may run side by side. The default follows the two older methods. */
  default Batching batching() {
    return Batching.of(isBatchable(), tracksLanes());
  }

  /** Returns whether {@link Batching#FIXED_FRAMES} holds. Override {@link #batching} instead. */
  default boolean isBatchable() {
    return false;
  }

  /** Returns the bytes of the largest message that its tables stand for. */
  default int messageBytes(int dimension) {
    return Message.bytes(dimension, false);
  }

  /** Returns this algorithm for another balancing coefficient, as new step sizes bring. */
  default Algorithm withAlpha(double alpha) {
    return this;
  }

  /** Returns whether {@link Batching#FRAMES_BY_LANE} holds. Override {@link #batching} instead. */
  default boolean tracksLanes() {
    return false;
  }

  /**
   * Returns the bytes of the messages that every node broadcasts at the start of a round, before
   * what its table lists. Each has a stage of its own, whose end {@link Mote#awaitStage} tells.
   */
  default List<Integer> openingMessageBytes(int dimension) {
    return List.of();
  }

  /** Returns the bytes of its longest message of any kind, for which slots are made. */
  default int longestMessageBytes(int dimension) {
    return openingMessageBytes(dimension).stream().reduce(messageBytes(dimension), Math::max);
  }

  /** Returns the size of a number on the air. */
  default int numberBits() {
    return Double.SIZE;
  }

  /** Returns how it differs from mATC, which limits what the theory and the exports can say. */
  default Set<Departure> departures() {
    return Set.of(Departure.OWN_ALGORITHM);
  }
}
