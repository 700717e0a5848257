package io.hopsim.radio;

/** What a radio is doing. At every instant it is in exactly one state. */
public enum RadioState {
  /** Sending a frame. */
  TRANSMIT,
  /** Locked onto a frame. */
  RECEIVE,
  /** Receiver on, with no frame; turnaround counts here too. */
  LISTEN,
  /** Oscillator running, receiver off. */
  IDLE,
  /** Powered down between slots. */
  SLEEP,
  /** The node has failed or its battery is flat. */
  OFF
}
