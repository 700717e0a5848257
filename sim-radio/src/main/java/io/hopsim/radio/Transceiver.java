package io.hopsim.radio;

import io.hopsim.core.InputException;
import io.hopsim.core.Timer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** One node's radio as its MAC sees it: whether it is up, what state it is in, and its parts. */
final class Transceiver<P> implements Mac.Port {
  final Radio<P> radio;
  final EnergyLedger ledger;
  final Antenna<P> antenna;
  final Frontend<P> frontend;
  final Transmitter<P> transmitter;
  final Acknowledger<P> acknowledger;
  final ControlStage control;
  final Mac mac;

  /** How many frames it has locked onto. */
  long receptions;

  private final int node;
  private final UniformRandomProvider random;
  private final List<Timer> timers = new ArrayList<>();
  private final boolean deterministic;
  private boolean failed;
  private boolean up;

  /** Whether it is switching from receiving to sending. */
  private boolean turning;

  private RadioState restState = RadioState.LISTEN;

  /** The state that an acknowledgement needs for now, whatever the MAC has asked for. */
  private @Nullable RadioState forAcknowledgement;

  /** Whether it goes to sleep after the next frame that it locks onto. */
  private boolean wantsOneFrame;

  /**
   * What the application last asked for. A flat node that woke up listening would soon be flat
   * again.
   */
  private RadioState scheduledState = RadioState.LISTEN;

  Transceiver(Radio<P> radio, int node, boolean deterministic, Function<Transceiver<P>, Mac> macs) {
    this.radio = radio;
    this.node = node;
    RadioModel model = radio.model;
    random = radio.streams.apply(node, "mac");
    double[] powers =
        Stream.of(RadioState.values()).mapToDouble(in -> model.power(node, in)).toArray();
    ledger =
        new EnergyLedger(
            radio.simulator,
            powers,
            model.overheads(),
            model.battery(node).orElse(null),
            model.harvest().orElse(null),
            this::updatePower);
    antenna = new Antenna<>(radio, this);
    frontend = new Frontend<>(radio, this);
    transmitter = new Transmitter<>(radio, this);
    acknowledger = new Acknowledger<>(radio, this);
    control = new ControlStage(this);
    this.deterministic = deterministic;
    mac = macs.apply(this);
  }

  boolean isUp() {
    return up;
  }

  void schedule(RadioState state) {
    scheduledState = state;
    if (up) {
      rest(state);
    }
  }

  void setFailed(boolean nowFailed) {
    failed = nowFailed;
    updatePower();
  }

  void updatePower() {
    if (up == (!failed && !ledger.isFlat())) {
      return;
    }
    up = !up;
    radio.report(up ? RadioEvent.Kind.UP : RadioEvent.Kind.DOWN, node, null);
    for (int sender : radio.model.topology().predecessors(node)) {
      radio.node(sender).transmitter.livingListeners += up ? 1 : -1;
    }
    if (up) {
      frontend.restart();
      rest(scheduledState);
      mac.powerOn();
    } else {
      powerOff();
    }
  }

  private void powerOff() {
    transmitter.clear();
    turning = false;
    forAcknowledgement = null;
    timers.forEach(Timer::cancel);
    antenna.stop();
    acknowledger.clear();
    frontend.unlock();
    ledger.enter(RadioState.OFF);
    if (mac instanceof TschMac tsch) {
      tsch.powerOff();
    }
  }

  /** Returns the state that it is in whenever it neither sends nor receives. */
  RadioState resting() {
    return forAcknowledgement == null ? restState : forAcknowledgement;
  }

  /** Returns whether a frame that starts now on a shared medium can be received. */
  boolean isListening() {
    return up
        && !turning
        && resting() == RadioState.LISTEN
        && !antenna.isOnAir()
        && antenna.sinceEnd() >= Ieee802154.TURNAROUND_TIME;
  }

  /** Listens until a frame comes, and sleeps after it. */
  void listenForOneFrame() {
    rest(RadioState.LISTEN);
    wantsOneFrame = true;
  }

  void startReception() {
    receptions++;
    ledger.enter(RadioState.RECEIVE);
    if (wantsOneFrame) {
      restState = RadioState.SLEEP;
    }
  }

  /** Tells the MAC of a decoded frame, and returns whether the node can make use of it. */
  boolean hears(int sender, RadioEvent.Type type) {
    return !(mac instanceof TschMac tsch) || tsch.hears(sender, type);
  }

  void endTransmission() {
    turning = false;
    ledger.enter(resting());
  }

  /** Takes back {@link #turnAround}, since there is nothing to send after all. */
  void turnBack() {
    turning = false;
  }

  /** Keeps the radio in a state for an acknowledgement, or with null hands it back to the MAC. */
  void holdIn(@Nullable RadioState state) {
    RadioState before = resting();
    forAcknowledgement = state;
    if (resting() != before) {
      enterRest();
    }
  }

  private void enterRest() {
    if (!antenna.isOnAir()) {
      frontend.unlock();
      ledger.enter(resting());
    }
  }

  @Override
  public int node() {
    return node;
  }

  @Override
  public long now() {
    return radio.simulator.now();
  }

  @Override
  public long sinceTransmission() {
    return Math.min(antenna.sinceEnd(), transmitter.sinceAcknowledged());
  }

  @Override
  public Timer timer(Runnable action) {
    return timer(Radio.MAC_PRIORITY, action);
  }

  Timer timer(int priority, Runnable action) {
    Timer timer = radio.simulator.timer(priority, action);
    timers.add(timer);
    return timer;
  }

  @Override
  public UniformRandomProvider random() {
    return random;
  }

  @Override
  public void transmit() {
    transmitter.transmit(null);
  }

  @Override
  public Optional<Frame<?>> waiting() {
    return Optional.ofNullable(transmitter.waiting());
  }

  @Override
  public void retry() {
    refuseIfDeterministic();
    transmitter.sendAgain();
  }

  @Override
  public void tune(int channel) {
    if (channel != frontend.channel()) {
      refuseIfDeterministic();
      frontend.tune(channel);
    }
  }

  @Override
  public void drop() {
    transmitter.drop();
  }

  @Override
  public void startSensing() {
    frontend.startSensing();
  }

  @Override
  public boolean sensedBusy() {
    return acknowledger.isBusy() || frontend.sensedBusy();
  }

  @Override
  public void turnAround() {
    turning = true;
    frontend.abandon();
  }

  @Override
  public void rest(RadioState state) {
    restState = state;
    wantsOneFrame = false;
    if (forAcknowledgement == null) {
      enterRest();
    }
  }

  private void refuseIfDeterministic() {
    if (deterministic) {
      throw new InputException(
          "the theory knows nothing of a MAC's own retries or channels, so a MAC that retries or"
              + " tunes must return false from MacProtocol.isDeterministic");
    }
  }
}
