package io.hopsim.agent;

import io.hopsim.firmware.Duty;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Rounds;
import io.hopsim.firmware.Source;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** All that an agent can know of its node and do with it. */
public interface Mote {
  /** Returns this node's address, which is its index in the network. */
  int node();

  /** Returns M, the length of the parameter. */
  int dimension();

  /** Returns how many trials run side by side. */
  int lanes();

  /** Returns this node's LMS step size. */
  double stepSize();

  /** Returns this node's firmware table, in order of origin. */
  List<Source> table();

  /** Returns when relays are to forward. */
  RelayMode relayMode();

  /** Returns the current iteration by this node's clock, from 1. */
  int iteration();

  /** Returns the energy that one broadcast costs this node. */
  double broadcastCost();

  /** Returns how many more broadcasts this iteration's budget pays for. */
  int affordableBroadcasts();

  /** Hands a message to the radio, or returns false if the budget does not cover it. */
  boolean broadcast(Message message);

  /**
   * Returns whether some neighbour hears neither {@code origin} nor {@code via}. A real node learns
   * this when its neighbours announce whom they hear.
   */
  boolean reachesBeyond(int origin, int via);

  /** Returns this node's own random stream. */
  UniformRandomProvider random();

  /** Returns when nodes talk. Between rounds the radio sleeps, and no broadcast is affordable. */
  default Rounds rounds() {
    return Rounds.EVERY_ITERATION;
  }

  /** Returns the rounds for which this node reports the last total, while it hears no new one. */
  default int hold() {
    return 0;
  }

  /** Returns this node's part in relaying sums, if its firmware aggregates. */
  default Optional<Duty> duty() {
    return Optional.empty();
  }

  /** Calls {@link Agent#timeOut} in this iteration, once the frames of earlier stages are due. */
  default void awaitStage(int stage) {
    throw new UnsupportedOperationException("this mote has no timer");
  }

  /** An action that a node's own clock can set off. It does not go off while the node is down. */
  interface Alarm {
    /** Goes off after some nanoseconds, in place of any time set before. */
    void after(long nanos);

    /** Does not go off. */
    void cancel();
  }

  /** Creates an alarm that is not yet set. */
  default Alarm alarm(Runnable action) {
    throw new UnsupportedOperationException("this mote has no timer");
  }

  /** As {@link #broadcast(Message)}, but meant for one neighbour. Others may overhear it. */
  default boolean send(int neighbour, Message message) {
    return broadcast(message);
  }

  /** Returns this node's own random stream in one lane's trial. */
  default UniformRandomProvider random(int lane) {
    return random();
  }

  /**
   * Hands over a message that only some lanes send. The caller keeps each lane within the budget.
   *
   * @param lanes 1 where it is sent and 0 elsewhere, with at least one 1; it must stay as it is for
   *     the round
   */
  default boolean broadcast(Message message, double[] lanes) {
    return broadcast(message);
  }

  /** Returns the energy that broadcasting a message would cost this node. */
  default double cost(Message message) {
    return broadcastCost();
  }

  /**
   * Returns what this node's radio has spent on sending so far, its own frames included. It is for
   * one lane.
   */
  default double sendingEnergy() {
    throw new UnsupportedOperationException("this mote has no energy meter");
  }

  /**
   * Returns the neighbours of this node, or of one of those: the nodes with which that has a link
   * both ways that delivers at least every other frame. A real node learns this when its neighbours
   * announce whom they hear.
   */
  default List<Integer> neighboursOf(int node) {
    throw new UnsupportedOperationException("this mote has no neighbour discovery");
  }
}
