package io.hopsim.radio;

import io.hopsim.core.Timer;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** One node's medium access: it decides when the frame at the head of the queue goes out. */
@FunctionalInterface
public interface Mac {
  /**
   * A frame is waiting, or another attempt at one. It is not called again until that attempt has
   * ended in {@link Port#transmit} or {@link Port#drop}, or the node has restarted.
   */
  void serve();

  /** The node has started, or restarted with all its timers cancelled. */
  default void powerOn() {}

  /** A whole frame has arrived, whatever its destination. The application gets it next. */
  default void received(Frame<?> frame, int from) {}

  /**
   * The last attempt at the last fragment of a frame is over. Any next {@link #serve} follows this.
   */
  default void sent(Frame<?> frame) {}

  /** The node changes to another plan, which matters if the MAC has slots for each. */
  default void follow(int plan) {}

  /** The controls that a MAC has over its own node's radio. */
  interface Port {
    /** Returns the index of the node. */
    int node();

    /** Returns the simulated time in nanoseconds. */
    long now();

    /** Returns the nanoseconds since this node's last frame ended. */
    long sinceTransmission();

    /** Creates a timer that is cancelled whenever the node goes down. */
    Timer timer(Runnable action);

    /** Returns this node's own random stream. */
    UniformRandomProvider random();

    /** Sends the waiting frame at once, unless it has been withdrawn in the meantime. */
    void transmit();

    /** Gives up on the waiting frame, and on the rest of its payload. */
    void drop();

    /** Starts a clear channel assessment. */
    void startSensing();

    /** Returns whether a frame is on the air, or has started since {@link #startSensing}. */
    boolean sensedBusy();

    /** Starts to switch from receiving to sending, which loses any frame being received. */
    void turnAround();

    /** Sets the state between transmissions: listen, idle or sleep. */
    void rest(RadioState state);

    /** Returns the frame at the head of the queue, if there is one. */
    default Optional<Frame<?>> waiting() {
      return Optional.empty();
    }

    /** Puts the last frame sent back at the head of the queue, unless its round is over. */
    default void retry() {
      throw new UnsupportedOperationException("this radio keeps no frames");
    }

    /** Moves to a channel, which loses any frame being received. All radios start on one. */
    default void tune(int channel) {
      throw new UnsupportedOperationException("this radio has one channel");
    }
  }
}
