package io.hopsim.radio;

import io.hopsim.core.Timer;
import io.hopsim.radio.SlotDuty.Task;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Walks through one node's TSCH cells: it wakes for each, sends or listens, and sleeps again. */
final class TschMac implements Mac {
  private final Transceiver<?> radio;
  private final TschProtocol network;
  private final TschClock clock;
  private final CellWalk data;
  private final CellWalk control;
  private final CellWalk upkeep;
  private final Timer ready;
  private final Timer giveUp;

  /** The duty of the slot that the radio has woken for. */
  private @Nullable SlotDuty duty;

  TschMac(Transceiver<?> radio, TschProtocol network) {
    this.radio = radio;
    this.network = network;
    clock = new TschClock(radio, network);
    data =
        new CellWalk(
            radio::now,
            radio::timer,
            network.dataDuties(0, radio.node()),
            network.slotframe::startOf,
            this::wakeInRound);
    control =
        new CellWalk(
            radio::now,
            radio::timer,
            network.controlDuties.get(radio.node()),
            network.slotframe::startOf,
            this::wakeInRound);

    upkeep =
        new CellWalk(
            radio::now,
            radio::timer,
            network.upkeepDuties.get(radio.node()),
            network::upkeepStart,
            this::wakeForUpkeep);
    ready = radio.timer(this::act);
    giveUp = radio.timer(this::stopListening);
  }

  /** The frame waits for the node's next cell. */
  @Override
  public void serve() {}

  @Override
  public void powerOn() {
    radio.rest(RadioState.SLEEP);
    duty = null;
    clock.start();
    data.resume();
    control.resume();
    upkeep.resume();
  }

  @Override
  public void follow(int plan) {
    // From the round before, since the cells of a round need not start with it.
    long round = Math.max(0, radio.now() / Timeslot.LENGTH / network.slotframe.length() - 1);
    data.change(network.dataDuties(plan, radio.node()), round);
    if (radio.isUp()) {
      data.resume();
    }
  }

  void powerOff() {
    clock.stop();
  }

  /** A frame has been decoded. Returns whether this node is in step, and so can use it. */
  boolean hears(int sender, RadioEvent.Type type) {
    return clock.hears(sender, type);
  }

  long scanningNanos() {
    return clock.scanningNanos();
  }

  /** A node sleeps through a cell of its own if it has nothing to send. */
  private void wakeInRound(SlotDuty next, long round) {
    if (next.task() == Task.HEAR_BELL && clock.isInStep()) {
      radio.control.begin(
          CellRun.end(network.slotframe.cells().control) * Timeslot.LENGTH - Timeslot.RX_OFFSET);
    }
    boolean needed =
        switch (next.task()) {
          case SEND_DATA -> radio.transmitter.select(false);
          case RING_BELL -> radio.control.rings();
          case HEAR_BELL -> !radio.control.rings();
          case SEND_CONTROL -> radio.control.hasFrame();
          case HEAR_CONTROL -> radio.control.listens();
          default -> true;
        };
    if (needed) {
      wake(next, network.dataChannel(round, next));
    }
  }

  private void wakeForUpkeep(SlotDuty next, long turn) {
    if (network.isDue(turn, next) && clock.keeper.wakesFor(next.task(), turn, radio.now())) {
      wake(next, network.upkeepChannel(turn, next));
    }
  }

  private void wake(SlotDuty next, int channel) {
    if (clock.isInStep()) {
      duty = next;
      radio.frontend.tune(channel);
      radio.rest(RadioState.IDLE);
      ready.after(TdmaSchedule.WAKE_UP);
    }
  }

  private void act() {
    SlotDuty now = Objects.requireNonNull(duty);
    if (!clock.isInStep()) {
      return;
    }
    if (!now.task().sends()) {
      radio.listenForOneFrame();
      giveUp.after(Timeslot.RX_WAIT);
      return;
    }
    radio.rest(RadioState.SLEEP);
    switch (now.task()) {
      case SEND_BEACON -> MacFrame.send(radio, RadioEvent.Type.BEACON, Timeslot.BEACON_AIRTIME);
      case SEND_KEEP_ALIVE ->
          MacFrame.send(radio, RadioEvent.Type.KEEP_ALIVE, Timeslot.KEEP_ALIVE_AIRTIME);
      case RING_BELL -> radio.control.ring();
      case SEND_CONTROL -> radio.transmit();
      default -> radio.transmitter.transmit(now.listeners());
    }
  }

  private void stopListening() {
    if (clock.isInStep() && radio.resting() == RadioState.LISTEN) {
      radio.rest(RadioState.SLEEP);
    }
  }
}
