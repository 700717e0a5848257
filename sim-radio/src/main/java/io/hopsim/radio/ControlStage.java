package io.hopsim.radio;

import io.hopsim.core.Timer;
import java.util.EnumSet;
import java.util.Objects;

/**
 * One node's part in the control slots that open a round on TDMA and TSCH. Listening to all its
 * neighbours' would cost as much as ATC, so it listens to one shared slot, the bell. Any number of
 * nodes may ring at once, since it is enough to notice that something is on the air.
 */
final class ControlStage {
  /** Whether it wakes for the neighbours' slots whatever the bell does. */
  boolean attends;

  private final Transceiver<?> radio;
  private final Timer end;
  private long receptionsBefore;
  private double spentBefore;
  private double energy;

  ControlStage(Transceiver<?> radio) {
    this.radio = radio;
    end = radio.timer(Radio.POWER_PRIORITY, () -> energy += spentAwake() - spentBefore);
  }

  /** The stage begins, and lasts some nanoseconds. */
  void begin(long nanos) {
    receptionsBefore = radio.receptions;
    spentBefore = spentAwake();
    end.after(nanos);
  }

  /** Returns whether it has a control frame to send, which then is at the head of its queue. */
  boolean hasFrame() {
    return radio.transmitter.select(true);
  }

  boolean rings() {
    return hasFrame()
        && Objects.requireNonNull(radio.transmitter.waiting()).kind() == Frame.Kind.CALL;
  }

  void ring() {
    MacFrame.send(radio, RadioEvent.Type.BELL, Timeslot.KEEP_ALIVE_AIRTIME);
  }

  /** Returns, once the bell's slot is over, whether it is to wake for its neighbours'. */
  boolean listens() {
    return attends || radio.receptions > receptionsBefore;
  }

  /** Books control frames on a MAC without slots, where the radio is on anyway. */
  void add(double amount) {
    energy += amount;
  }

  double energy() {
    return energy;
  }

  private double spentAwake() {
    double spent = 0;
    for (RadioState state : EnumSet.range(RadioState.TRANSMIT, RadioState.IDLE)) {
      spent += radio.ledger.consumed(state);
    }
    return spent;
  }
}
