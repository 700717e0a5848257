package io.hopsim.radio;

/** Sends at once, one frame at a time, with no collisions. Receiving counts as listening. */
final class IdealProtocol implements BilledProtocol {
  @Override
  public Mac attach(Mac.Port port) {
    return port::transmit;
  }

  @Override
  public boolean sharesMedium() {
    return false;
  }

  @Override
  public AckTiming ackTiming() {
    return AckTiming.STANDARD;
  }

  /** The application says when this radio is on. */
  @Override
  public void addQuietRound(RadioBill bill) {}

  @Override
  public void addSending(Timesheet sender, double frames, long airtime) {
    sender.move(RadioState.LISTEN, RadioState.TRANSMIT, frames * airtime);
  }

  @Override
  public void addHearing(Timesheet listener, double frames, long airtime) {}

  @Override
  public void addAcknowledging(Timesheet addressee, double acks) {
    addSending(addressee, acks, ackTiming().airtime());
  }

  @Override
  public void addWaiting(Timesheet sender, double attempts, double acks) {}
}
