package io.hopsim.radio;

import io.hopsim.core.Timer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks round one node's agenda: send, listen, or sleep until the next slot that concerns it. */
final class TdmaMac implements Mac {
  /** From {@code offset} nanoseconds into each cycle, the radio is in {@code state}. */
  record Step(long offset, RadioState state) {
    /** Returns the state between frames. */
    RadioState restState() {
      return state == RadioState.TRANSMIT ? RadioState.IDLE : state;
    }
  }

  private final Transceiver<?> port;
  private final TdmaProtocol network;
  private final Runnable send;
  private final long period;
  private final Timer timer;
  private final @Nullable TdmaControlMac control;
  private List<Step> agenda;
  private long cycleStart;
  private int next;

  /** Takes what to do when a data slot of the node's own begins. */
  TdmaMac(Transceiver<?> port, TdmaProtocol network, Runnable send) {
    this.send = send;
    this.port = port;
    this.network = network;
    period = network.cycle();
    agenda = network.plans().get(0).agendas().get(port.node());
    timer = port.timer(this::step);
    boolean hasControl = !network.control().slots().isEmpty();
    control =
        hasControl
            ? new TdmaControlMac(port, network.control(), period, network.roundStart())
            : null;
  }

  @Override
  public void serve() {
    // The frame waits for the node's next slot.
  }

  @Override
  public void powerOn() {
    resume();
    if (control != null) {
      control.powerOn();
    }
  }

  @Override
  public void follow(int plan) {
    agenda = network.plans().get(plan).agendas().get(port.node());
    if (port.isUp()) {
      resume();
    }
  }

  private void resume() {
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
      send.run();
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
