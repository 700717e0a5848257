package io.hopsim.radio;

import io.hopsim.core.Nanos;
import io.hopsim.core.Timer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** One node's radio: its queue, the frame that it has on the air, and what it hears. */
final class Transceiver<P> implements Mac.Port {
  final EnergyLedger ledger;
  long broadcasts;

  private final Radio<P> radio;
  private final int node;
  private final Coverage.Path[] paths;

  /** The radio at the end of each path. */
  private final Transceiver<P>[] listeners;

  private final UniformRandomProvider macRandom;
  private final UniformRandomProvider receptionRandom;
  private final Demodulator demodulator = new Demodulator();
  private final ArrayDeque<P> queue = new ArrayDeque<>();

  /** The radio for the size of each payload in the queue. */
  private final ArrayDeque<RadioModel> sizes = new ArrayDeque<>();

  private final List<Timer> timers = new ArrayList<>();
  private final Timer frameEnd;
  private final Timer hold;
  private final Mac mac;
  private final @Nullable Bursts bursts;

  /** For each path, how many frames of the current payload have arrived without a gap. */
  private final int[] reassembled;

  private final boolean[] decoded;
  private @Nullable P onAir;
  private RadioModel sizeOnAir;
  private int frameOnAir;
  private int nextFrame;
  private int livingListeners;
  private boolean serving;
  private boolean failed;
  private boolean up;
  private boolean deaf;
  private long lastFrameEnd = -Nanos.LONGEST;
  private long upSince;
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
    sizeOnAir = radio.model;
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
        Arrays.stream(RadioState.values())
            .mapToDouble(state -> radio.model.power(node, state))
            .toArray();
    ledger =
        new EnergyLedger(
            radio.simulator,
            powers,
            radio.model.battery(node).orElse(null),
            radio.model.harvest().orElse(null),
            this::updatePower);
    frameEnd = radio.simulator.timer(Radio.AIR_PRIORITY, () -> endFrame(true));
    hold = timer(this::serveNext);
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

  void enqueue(P payload, RadioModel size) {
    if (!up) {
      return;
    }
    radio.expected += (long) livingListeners * size.airtimes.length;
    if (queue.size() < radio.queueCapacity) {
      queue.add(payload);
      sizes.add(size);
      serveNext();
    } else {
      countDrop(payload);
    }
  }

  long receptionsToCome() {
    long frames = sizes.stream().mapToLong(RadioModel::frames).sum() - nextFrame;
    return livingListeners * frames;
  }

  void withdraw() {
    while (!queue.isEmpty()) {
      radio.expired++;
      radio.report(RadioEvent.Kind.EXPIRE, node, node, dequeue(), 0);
    }
    nextFrame = 0;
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
      upSince = now();
      rest(scheduledState);
      mac.powerOn();
    } else {
      queue.clear();
      sizes.clear();
      nextFrame = 0;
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
    P payload = queue.peek();
    if (payload == null || hold.isPending()) {
      serving = false;
      deaf = false;
      return;
    }
    sizeOnAir = sizes.element();
    if (!ledger.pay(
        RadioState.TRANSMIT, sizeOnAir.transmitCharge(node) / sizeOnAir.airtimes.length)) {
      return;
    }
    onAir = payload;
    frameOnAir = nextFrame;
    broadcasts += frameOnAir == 0 ? 1 : 0;
    if (++nextFrame == sizeOnAir.airtimes.length) {
      nextFrame = 0;
      dequeue();
    }
    radio.report(RadioEvent.Kind.SEND, node, node, payload, frameOnAir);
    ledger.enter(RadioState.TRANSMIT);
    frameEnd.after(sizeOnAir.airtimes[frameOnAir]);
    if (radio.sharedMedium) {
      demodulator.unlock();
      deaf = true;
      for (int i = 0; i < paths.length; i++) {
        listeners[i].signalStarts(paths[i]);
      }
    }
  }

  @Override
  public void drop() {
    if (!queue.isEmpty()) {
      countDrop(dequeue());
    }
    nextFrame = 0;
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

  private void serveNext() {
    if (!serving && !queue.isEmpty() && !hold.isPending()) {
      serving = true;
      mac.serve();
    }
  }

  private P dequeue() {
    sizes.remove();
    return queue.remove();
  }

  private void countDrop(P payload) {
    radio.dropped++;
    radio.report(RadioEvent.Kind.DROP, node, node, payload, 0);
  }

  private void endFrame(boolean complete) {
    P payload = onAir;
    if (payload == null) {
      return;
    }
    int frame = frameOnAir;
    onAir = null;
    deaf = false;
    lastFrameEnd = now();
    ledger.enter(restState);
    radio.report(RadioEvent.Kind.SENT, node, node, payload, frame);
    // The signal leaves the air everywhere before any receiver can answer it.
    for (int i = 0; i < paths.length; i++) {
      double delivery = paths[i].delivery();
      double luck =
          bursts == null || delivery == 0 || delivery == 1
              ? 1
              : bursts.isGood(i, delivery, now()) ? 1 / delivery : 0;
      decoded[i] = listeners[i].signalEnds(paths[i], sizeOnAir, frame, luck, complete);
    }
    for (int i = 0; i < paths.length; i++) {
      if (paths[i].linked()) {
        deliver(i, payload, frame);
      }
    }
    serving = false;
    serveNext();
  }

  private void deliver(int path, P payload, int frame) {
    int to = paths[path].to();
    if (radio.selective && radio.node(to).up && radio.node(to).restState != RadioState.LISTEN) {
      // A frame that the schedule sleeps through is not lost.
      radio.expected--;
      return;
    }
    radio.report(
        decoded[path] ? RadioEvent.Kind.RECEIVE : RadioEvent.Kind.LOSS, to, node, payload, frame);
    reassembled[path] = (frame == 0 ? 0 : reassembled[path]) + (decoded[path] ? 1 : 0);
    radio.received += decoded[path] ? 1 : 0;
    if (reassembled[path] == sizeOnAir.airtimes.length) {
      radio.receiver.receive(to, node, payload);
    }
  }

  private void signalStarts(Coverage.Path path) {
    boolean listening =
        up
            && !deaf
            && restState == RadioState.LISTEN
            && sinceTransmission() >= Ieee802154.TURNAROUND_TIME;
    if (demodulator.signalStarts(path, now(), listening)) {
      ledger.enter(RadioState.RECEIVE);
    }
  }

  /** Returns whether this node has decoded the frame that ends now. A burst scales its chance. */
  private boolean signalEnds(
      Coverage.Path path, RadioModel size, int frame, double luck, boolean complete) {
    double chance;
    if (radio.sharedMedium) {
      if (!demodulator.signalEnds(path, now())) {
        return false;
      }
      ledger.enter(restState);
      chance = path.delivery() * demodulator.survival();
    } else if (up
        && restState == RadioState.LISTEN
        && path.linked()
        && now() - upSince >= size.airtimes[frame]) {
      chance = path.deliveryAlone(size.airtimes[frame]);
    } else {
      return false;
    }
    double charge = size.receiveCharges[frame];
    return (charge == 0 || ledger.pay(RadioState.RECEIVE, charge))
        && complete
        && (chance * luck == 1 || receptionRandom.nextDouble() < chance * luck);
  }
}
