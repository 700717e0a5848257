package io.hopsim.radio;

/**
 * A MAC whose use of time can be worked out without running it: that of a round with no data
 * frames, and what each frame adds to that. Counts are means, so they need not be whole.
 */
interface BilledProtocol extends MacProtocol {
  AckTiming ackTiming();

  /** Books a round in which no node has anything to send. */
  void addQuietRound(RadioBill bill);

  void addSending(Timesheet sender, double frames, long airtime);

  /** Books frames whose start a listener notices. */
  void addHearing(Timesheet listener, double frames, long airtime);

  void addAcknowledging(Timesheet addressee, double acks);

  /** Books the wait for an acknowledgement after some attempts, and those that are noticed. */
  void addWaiting(Timesheet sender, double attempts, double acks);

  /** Books rounds in which a node wakes for all its neighbours' control slots. */
  default void addAttending(RadioBill bill, int node, double rounds) {}

  /** Books control frames or bells. */
  default void addControlSending(Timesheet sender, double frames, long airtime) {
    addSending(sender, frames, airtime);
  }

  /** Returns whether a receiver spends as much on a frame that the link loses as on any other. */
  default boolean noticesLostFrames() {
    return true;
  }

  @Override
  default boolean isDeterministic() {
    return true;
  }
}
