package io.hopsim.radio;

import java.util.List;
import java.util.OptionalLong;

/**
 * TDMA slots that come round in a cycle. Listeners stay on for a whole slot, and a sender idles in
 * what it leaves of its own.
 *
 * @param roundStart the nanoseconds into a cycle at which its slots begin
 */
record TdmaProtocol(
    List<Plan> plans, TdmaControl control, long cycle, long roundStart, boolean listensSelectively)
    implements BilledProtocol {
  /**
   * The data slots of one plan.
   *
   * @param agendas by node
   * @param stageStarts the nanoseconds into a round at which each stage begins, and then its end
   */
  record Plan(List<List<TdmaMac.Step>> agendas, List<Long> stageStarts) {}

  @Override
  public Mac attach(Mac.Port port) {
    Transceiver<?> radio = (Transceiver<?>) port;
    Runnable send =
        () -> {
          if (radio.transmitter.select(false)) {
            radio.transmit();
          }
        };
    return new TdmaMac(radio, this, send);
  }

  @Override
  public boolean schedulesSleep() {
    return true;
  }

  @Override
  public OptionalLong stageStart(int stage) {
    return stageStart(0, stage);
  }

  @Override
  public OptionalLong stageStart(int plan, int stage) {
    List<Long> starts = plans.get(plan).stageStarts();
    return OptionalLong.of(starts.get(Math.min(stage, starts.size() - 1)));
  }

  @Override
  public AckTiming ackTiming() {
    return AckTiming.IN_SLOT;
  }

  @Override
  public void addQuietRound(RadioBill bill) {
    List<List<TdmaMac.Step>> agendas = plans.get(0).agendas();
    for (int node = 0; node < agendas.size(); node++) {
      addControlSlots(
          bill.timesheet(node), control.slots().isEmpty() ? 0 : 1, control.bellLength());
      List<TdmaMac.Step> agenda = agendas.get(node);
      for (int i = 0; i < agenda.size(); i++) {
        long end = i + 1 < agenda.size() ? agenda.get(i + 1).offset() : cycle;
        bill.addAwake(node, agenda.get(i).restState(), end - agenda.get(i).offset());
      }
    }
  }

  @Override
  public void addAttending(RadioBill bill, int node, double rounds) {
    long slots = control.slots().stream().filter(slot -> slot.listeners().contains(node)).count();
    addControlSlots(bill.timesheet(node), rounds * slots, control.slotLength());
  }

  private static void addControlSlots(Timesheet listener, double slots, long length) {
    listener.wake(RadioState.IDLE, slots * TdmaSchedule.WAKE_UP);
    listener.wake(RadioState.LISTEN, slots * (length - TdmaSchedule.WAKE_UP));
  }

  @Override
  public void addControlSending(Timesheet sender, double frames, long airtime) {
    sender.wake(RadioState.IDLE, frames * (TdmaSchedule.WAKE_UP + control.guard()));
    sender.wake(RadioState.TRANSMIT, frames * airtime);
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
