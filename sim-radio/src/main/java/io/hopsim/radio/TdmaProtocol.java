package io.hopsim.radio;

import java.util.List;
import java.util.OptionalLong;

/**
 * TDMA slots that come round in a cycle. Listeners stay on for a whole slot, and a sender idles in
 * what it leaves of its own.
 *
 * @param agendas by node
 * @param stageStarts the nanoseconds into a round at which each stage begins, and then its end
 */
record TdmaProtocol(
    List<List<TdmaMac.Step>> agendas,
    long cycle,
    List<Long> stageStarts,
    boolean listensSelectively)
    implements BilledProtocol {
  @Override
  public Mac attach(Mac.Port port) {
    return new TdmaMac(port, agendas.get(port.node()), cycle);
  }

  @Override
  public boolean schedulesSleep() {
    return true;
  }

  @Override
  public OptionalLong stageStart(int stage) {
    return OptionalLong.of(stageStarts.get(Math.min(stage, stageStarts.size() - 1)));
  }

  @Override
  public boolean canBeBypassed() {
    return true;
  }

  @Override
  public AckTiming ackTiming() {
    return AckTiming.IN_SLOT;
  }

  @Override
  public void addQuietRound(RadioBill bill) {
    for (int node = 0; node < agendas.size(); node++) {
      List<TdmaMac.Step> agenda = agendas.get(node);
      for (int i = 0; i < agenda.size(); i++) {
        long end = i + 1 < agenda.size() ? agenda.get(i + 1).offset() : cycle;
        bill.addAwake(node, agenda.get(i).restState(), end - agenda.get(i).offset());
      }
    }
  }

  @Override
  public void addSending(Timesheet sender, double frames, long airtime) {
    sender.move(RadioState.IDLE, RadioState.TRANSMIT, frames * airtime);
  }

  @Override
  public void addHearing(Timesheet listener, double frames, long airtime) {
    listener.move(RadioState.LISTEN, RadioState.RECEIVE, frames * airtime);
  }

  @Override
  public void addAcknowledging(Timesheet addressee, double acks) {
    addressee.move(RadioState.LISTEN, RadioState.TRANSMIT, acks * ackTiming().airtime());
  }

  @Override
  public void addWaiting(Timesheet sender, double attempts, double acks) {
    sender.move(RadioState.IDLE, RadioState.LISTEN, attempts * ackTiming().listenUntil());
    addHearing(sender, acks, ackTiming().airtime());
  }
}
