package io.hopsim.radio;

import io.hopsim.core.InputException;
import io.hopsim.core.Nanos;
import io.hopsim.core.Timer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** One node's radio: its queue, the frame that it has on the air, and what it hears. */
final class Transceiver<P> implements Mac.Port {
  /** The lowest channel of the 2.4 GHz band. */
  private static final int FIRST_CHANNEL = 11;

  final EnergyLedger ledger;
  long broadcasts;

  private final Radio<P> radio;
  private final int node;
  private final Coverage.Path[] paths;

  /** The radio at the end of each path. */
  private final Transceiver<P>[] listeners;

  private final UniformRandomProvider macRandom;
  private final UniformRandomProvider receptionRandom;
  private final Map<Integer, Demodulator> demodulators = new HashMap<>();
  private final ArrayDeque<Frame<P>> queue = new ArrayDeque<>();

  private final List<Timer> timers = new ArrayList<>();
  private final Timer frameEnd;
  private final Timer hold;
  private final Mac mac;
  private final boolean deterministic;
  private final @Nullable Bursts bursts;

  /** For each path, how many fragments of the current frame have arrived without a gap. */
  private final int[] reassembled;

  private final boolean[] decoded;
  private int channel = FIRST_CHANNEL;
  private Demodulator demodulator = demodulator(channel);
  private @Nullable Frame<P> onAir;
  private Tariff tariffOnAir;
  private int channelOnAir;
  private int fragmentOnAir;
  private int nextFragment;

  /** The frame that a retry would send again. */
  private @Nullable Frame<P> lastSent;

  private int livingListeners;
  private boolean serving;
  private boolean failed;
  private boolean up;
  private boolean deaf;
  private long lastFrameEnd = -Nanos.LONGEST;
  private long tunedSince;
  private RadioState restState = RadioState.LISTEN;

  /**
   * What the application last asked for. A flat node that woke up listening would soon be flat
   * again.
   */
  private RadioState scheduledState = RadioState.LISTEN;

  Transceiver(
      Radio<P> radio,
      int node,
      MacProtocol protocol,
      BiFunction<Integer, String, UniformRandomProvider> streams) {
    this.radio = radio;
    this.node = node;
    tariffOnAir = radio.model.tariff(Frame.Kind.ESTIMATE, radio.model.payloadBytes());
    paths = radio.model.coverage().paths(node);
    listeners = newArray(paths.length);
    reassembled = new int[paths.length];
    decoded = new boolean[paths.length];
    long burstNanos = radio.model.coverage().burstNanos();
    bursts =
        burstNanos == 0
            ? null
            : new Bursts(paths.length, burstNanos, streams.apply(node, "bursts"));
    macRandom = streams.apply(node, "mac");
    receptionRandom = streams.apply(node, "reception");
    double[] powers =
        Stream.of(RadioState.values()).mapToDouble(in -> radio.model.power(node, in)).toArray();
    Battery battery = radio.model.battery(node).orElse(null);
    HarvestSeries harvest = radio.model.harvest().orElse(null);
    ledger = new EnergyLedger(radio.simulator, powers, battery, harvest, this::updatePower);
    frameEnd = radio.simulator.timer(Radio.AIR_PRIORITY, () -> endFrame(true));
    hold = timer(this::serveNext);
    deterministic = protocol.isDeterministic();
    mac = protocol.attach(this);
  }

  @SuppressWarnings("unchecked") // The array never leaves this class.
  private static <P> Transceiver<P>[] newArray(int length) {
    return (Transceiver<P>[]) new Transceiver<?>[length];
  }

  /** Looks up the listeners, once all radios exist. */
  void connect() {
    Arrays.setAll(listeners, i -> radio.node(paths[i].to()));
  }

  boolean isUp() {
    return up;
  }

  void enqueue(Frame<P> frame) {
    if (!up) {
      return;
    }
    radio.expected += (long) livingListeners * tariff(frame).fragments();
    if (queue.size() < radio.queueCapacity) {
      queue.add(frame);
      serveNext();
    } else {
      countDrop(frame);
    }
  }

  long receptionsToCome() {
    long fragments =
        queue.stream().mapToLong(frame -> tariff(frame).fragments()).sum() - nextFragment;
    return livingListeners * fragments;
  }

  void withdraw() {
    while (!queue.isEmpty()) {
      radio.expired++;
      radio.report(RadioEvent.Kind.EXPIRE, node, node, queue.remove().payload(), 0);
    }
    nextFragment = 0;
    lastSent = null;
  }

  void holdFor(long nanos) {
    hold.after(nanos);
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
    radio.report(up ? RadioEvent.Kind.UP : RadioEvent.Kind.DOWN, node, node, null, 0);
    for (int sender : radio.model.topology().predecessors(node)) {
      radio.node(sender).livingListeners += up ? 1 : -1;
    }
    if (up) {
      tunedSince = now();
      rest(scheduledState);
      mac.powerOn();
    } else {
      queue.clear();
      lastSent = null;
      nextFragment = 0;
      serving = false;
      deaf = false;
      timers.forEach(Timer::cancel);
      frameEnd.cancel();
      endFrame(false);
      demodulator.unlock();
      ledger.enter(RadioState.OFF);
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
    return now() - lastFrameEnd;
  }

  @Override
  public Timer timer(Runnable action) {
    Timer timer = radio.simulator.timer(Radio.MAC_PRIORITY, action);
    timers.add(timer);
    return timer;
  }

  @Override
  public UniformRandomProvider random() {
    return macRandom;
  }

  @Override
  public void transmit() {
    if (onAir != null) {
      throw new IllegalStateException("a node sends one frame at a time");
    }
    Frame<P> frame = queue.peek();
    if (frame == null || hold.isPending()) {
      serving = false;
      deaf = false;
      return;
    }
    tariffOnAir = tariff(frame);
    if (!ledger.pay(
        RadioState.TRANSMIT, tariffOnAir.transmitCharges[node] / tariffOnAir.fragments())) {
      return;
    }
    onAir = frame;
    channelOnAir = channel;
    fragmentOnAir = nextFragment;
    broadcasts += fragmentOnAir == 0 ? 1 : 0;
    if (++nextFragment == tariffOnAir.fragments()) {
      nextFragment = 0;
      lastSent = queue.remove();
    }
    radio.report(RadioEvent.Kind.SEND, node, node, frame.payload(), fragmentOnAir);
    ledger.enter(RadioState.TRANSMIT);
    frameEnd.after(tariffOnAir.airtimes[fragmentOnAir]);
    if (radio.sharedMedium) {
      demodulator.unlock();
      deaf = true;
      for (int i = 0; i < paths.length; i++) {
        listeners[i].signalStarts(paths[i], channel);
      }
    }
  }

  @Override
  public Optional<Frame<?>> waiting() {
    return Optional.ofNullable(queue.peek());
  }

  @Override
  public void retry() {
    refuseIfDeterministic();
    if (onAir != null || nextFragment > 0) {
      throw new IllegalStateException("a retry cannot interrupt a frame");
    }
    if (lastSent != null) {
      radio.expected += (long) livingListeners * tariff(lastSent).fragments();
      queue.addFirst(lastSent);
      lastSent = null;
      serveNext();
    }
  }

  @Override
  public void tune(int next) {
    if (next != channel) {
      refuseIfDeterministic();
      tunedSince = now();
      if (demodulator.unlock()) {
        ledger.enter(restState);
      }
      demodulator = demodulator(next);
      channel = next;
    }
  }

  @Override
  public void drop() {
    if (!queue.isEmpty()) {
      countDrop(queue.remove());
    }
    nextFragment = 0;
    serving = false;
    serveNext();
  }

  @Override
  public void startSensing() {
    demodulator.startSensing();
  }

  @Override
  public boolean sensedBusy() {
    return demodulator.sensedBusy(now());
  }

  @Override
  public void turnAround() {
    deaf = true;
    if (demodulator.unlock()) {
      ledger.enter(restState);
    }
  }

  @Override
  public void rest(RadioState state) {
    restState = state;
    if (onAir == null) {
      demodulator.unlock();
      ledger.enter(state);
    }
  }

  private void refuseIfDeterministic() {
    if (deterministic) {
      throw new InputException(
          "the theory knows nothing of retries or channels, so a MAC that retries or tunes must"
              + " return false from MacProtocol.isDeterministic");
    }
  }

  private void serveNext() {
    if (!serving && !queue.isEmpty() && !hold.isPending()) {
      serving = true;
      mac.serve();
    }
  }

  private Tariff tariff(Frame<P> frame) {
    return radio.model.tariff(frame.kind(), frame.payloadBytes());
  }

  /** Each channel's signals are followed, so that a radio which tunes in finds them on the air. */
  private Demodulator demodulator(int of) {
    return demodulators.computeIfAbsent(of, any -> new Demodulator());
  }

  private void countDrop(Frame<P> frame) {
    radio.dropped++;
    radio.report(RadioEvent.Kind.DROP, node, node, frame.payload(), 0);
  }

  private void endFrame(boolean complete) {
    Frame<P> frame = onAir;
    if (frame == null) {
      return;
    }
    onAir = null;
    deaf = false;
    lastFrameEnd = now();
    ledger.enter(restState);
    radio.report(RadioEvent.Kind.SENT, node, node, frame.payload(), fragmentOnAir);
    // The signal leaves the air everywhere before any receiver can answer it.
    for (int i = 0; i < paths.length; i++) {
      decoded[i] = listeners[i].signalEnds(paths[i], this, burstFactor(i), complete);
    }
    for (int i = 0; i < paths.length; i++) {
      if (paths[i].linked()) {
        deliver(i, frame);
      }
    }
    if (complete && fragmentOnAir + 1 == tariffOnAir.fragments()) {
      mac.sent(frame);
    }
    serving = false;
    serveNext();
  }

  /** A link in bursts delivers all in a good spell and nothing in a bad one, not its mean. */
  private double burstFactor(int path) {
    double delivery = paths[path].delivery();
    if (bursts == null || delivery == 0 || delivery == 1) {
      return 1;
    }
    return bursts.isGood(path, delivery, now()) ? 1 / delivery : 0;
  }

  private void deliver(int path, Frame<P> frame) {
    Transceiver<P> listener = listeners[path];
    if (radio.selective && listener.up && listener.restState != RadioState.LISTEN) {
      // A frame that the schedule sleeps through is not lost.
      radio.expected--;
      reassembled[path] = 0;
      return;
    }
    RadioEvent.Kind fate = decoded[path] ? RadioEvent.Kind.RECEIVE : RadioEvent.Kind.LOSS;
    radio.report(fate, listener.node, node, frame.payload(), fragmentOnAir);
    reassembled[path] = (fragmentOnAir == 0 ? 0 : reassembled[path]) + (decoded[path] ? 1 : 0);
    radio.received += decoded[path] ? 1 : 0;
    if (reassembled[path] == tariffOnAir.fragments()) {
      listener.mac.received(frame, node);
      radio.receiver.receive(listener.node, node, frame.payload());
    }
  }

  private void signalStarts(Coverage.Path path, int on) {
    if (on != channel) {
      demodulator(on).signalStarts(path, now(), false);
      return;
    }
    boolean listening =
        up
            && !deaf
            && restState == RadioState.LISTEN
            && sinceTransmission() >= Ieee802154.TURNAROUND_TIME;
    if (demodulator.signalStarts(path, now(), listening)) {
      ledger.enter(RadioState.RECEIVE);
    }
  }

  /** Returns whether this node has decoded the fragment that ends now. */
  private boolean signalEnds(
      Coverage.Path path, Transceiver<P> sender, double burstFactor, boolean complete) {
    boolean tunedIn = sender.channelOnAir == channel;
    long airtime = sender.tariffOnAir.airtimes[sender.fragmentOnAir];
    double chance;
    if (radio.sharedMedium) {
      if (!(tunedIn ? demodulator : demodulator(sender.channelOnAir)).signalEnds(path, now())) {
        return false;
      }
      ledger.enter(restState);
      chance = path.delivery() * demodulator.survival();
    } else if (up
        && tunedIn
        && restState == RadioState.LISTEN
        && path.linked()
        && now() - tunedSince >= airtime) {
      chance = path.deliveryAlone(airtime);
    } else {
      return false;
    }
    double charge = sender.tariffOnAir.receiveCharges[sender.fragmentOnAir];
    boolean paid = charge == 0 || ledger.pay(RadioState.RECEIVE, charge);
    return paid
        && complete
        && (chance * burstFactor == 1 || receptionRandom.nextDouble() < chance * burstFactor);
  }
}
