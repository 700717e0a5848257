package io.hopsim.radio;

import io.hopsim.core.Timer;

/** Takes one node through the {@link TdmaControl} slots of each round. */
final class TdmaControlMac {
  private final Transceiver<?> radio;
  private final TdmaControl control;
  private final long cycle;
  private final long offset;
  private final Timer opening;
  private final Timer deciding;
  private final Timer listening;
  private final Timer sending;
  private final Timer ringing;
  private int slot;

  /** Takes the nanoseconds into each cycle at which a round begins. */
  TdmaControlMac(Transceiver<?> radio, TdmaControl control, long cycle, long offset) {
    this.radio = radio;
    this.control = control;
    this.cycle = cycle;
    this.offset = offset + TdmaControl.START;
    opening = radio.timer(this::open);
    deciding = radio.timer(this::nextSlot);
    listening = radio.timer(() -> radio.rest(RadioState.LISTEN));
    sending = radio.timer(() -> send(radio::transmit));
    ringing = radio.timer(() -> send(radio.control::ring));
  }

  void powerOn() {
    opening.after(Math.floorMod(offset - radio.now(), cycle));
  }

  private void open() {
    opening.after(cycle);
    radio.control.begin(control.end() - TdmaControl.START);
    wakeFor(radio.control.rings() ? ringing : listening);
    slot = 0;
    deciding.after(control.bellLength());
  }

  private void nextSlot() {
    radio.rest(RadioState.SLEEP);
    if (slot == control.slots().size() || !(radio.control.listens() || radio.control.hasFrame())) {
      return;
    }
    TdmaColouring.Slot next = control.slots().get(slot++);
    if (next.senders().contains(radio.node()) && radio.control.hasFrame()) {
      wakeFor(sending);
    } else if (next.listeners().contains(radio.node()) && radio.control.listens()) {
      wakeFor(listening);
    }
    deciding.after(control.slotLength());
  }

  private void wakeFor(Timer action) {
    radio.rest(RadioState.IDLE);
    action.after(TdmaSchedule.WAKE_UP + (action == listening ? 0 : control.guard()));
  }

  private void send(Runnable frame) {
    radio.rest(RadioState.SLEEP);
    frame.run();
  }
}
