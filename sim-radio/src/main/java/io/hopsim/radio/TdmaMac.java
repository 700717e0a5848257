package io.hopsim.radio;

import io.hopsim.core.Timer;
import java.util.List;

/** Walks round one node's agenda: send, listen, or sleep until the next slot that concerns it. */
final class TdmaMac implements Mac {
  /** From {@code offset} nanoseconds into each cycle, the radio is in {@code state}. */
  record Step(long offset, RadioState state) {
    /** Returns the state between frames. */
    RadioState restState() {
      return state == RadioState.TRANSMIT ? RadioState.IDLE : state;
    }
  }

  private final Mac.Port port;
  private final List<Step> agenda;
  private final long period;
  private final Timer timer;
  private long cycleStart;
  private int next;

  TdmaMac(Mac.Port port, List<Step> agenda, long period) {
    this.port = port;
    this.agenda = agenda;
    this.period = period;
    timer = port.timer(this::step);
  }

  @Override
  public void serve() {
    // The frame waits for the node's next slot.
  }

  @Override
  public void powerOn() {
    port.rest(RadioState.SLEEP);
    cycleStart = port.now() - port.now() % period;
    next = (int) agenda.stream().filter(step -> cycleStart + step.offset() < port.now()).count();
    schedule();
  }

  private void step() {
    Step step = agenda.get(next++);
    schedule();
    port.rest(step.restState());
    if (step.state() == RadioState.TRANSMIT) {

      port.transmit();
    }
  }

  private void schedule() {
    if (next == agenda.size()) {
      next = 0;
      cycleStart += period;
    }
    timer.at(cycleStart + agenda.get(next).offset());
  }
}
