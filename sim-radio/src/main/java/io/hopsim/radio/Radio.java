package io.hopsim.radio;

import io.hopsim.core.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * All the radios of a network during one run. Frames end at priority 0, batteries act at 1 and MACs
 * at 100, so an application that uses priorities in between acts after the frames of that instant
 * have arrived and before the next ones leave.
 *
 * @param <P> the payload type
 */
public final class Radio<P> {
  static final int AIR_PRIORITY = 0;
  static final int POWER_PRIORITY = 1;
  static final int MAC_PRIORITY = 100;

  /**
   * Takes the payloads that arrive whole.
   *
   * @param <P> the payload type
   */
  @FunctionalInterface
  public interface Receiver<P> {
    /** Hands over a payload that {@code from} has sent. */
    void receive(int node, int from, P payload);
  }

  /**
   * Totals over all nodes.
   *
   * @param expected the frame receptions that a perfect radio would have made. Copies of a frame
   *     count once, and an acknowledged one only at its addressee.
   * @param received the frame receptions made
   * @param dropped payloads that met a full queue or never won the channel
   * @param expired payloads still queued at the end of their round
   */
  public record Counts(long expected, long received, long dropped, long expired) {}

  final Simulator simulator;
  final RadioModel model;
  final boolean sharedMedium;
  final boolean selective;
  final int queueCapacity;
  final boolean hasSlots;
  final AckTiming ackTiming;

  /** Whether the MAC is TSCH, whose receivers notice no lost frame and acknowledge all they can. */
  final boolean timeSlotted;

  final BiFunction<Integer, String, UniformRandomProvider> streams;
  final Receiver<P> receiver;

  long expected;
  long received;
  long dropped;
  long expired;

  private final List<Transceiver<P>> nodes = new ArrayList<>();
  private final @Nullable Consumer<RadioEvent<P>> observer;

  /**
   * Switches on every node.
   *
   * @param streams gives the random stream of a node and a purpose
   * @param observer sees every event, and cannot change the run
   */
  public Radio(
      Simulator simulator,
      RadioModel model,
      MacProtocol protocol,
      BiFunction<Integer, String, UniformRandomProvider> streams,
      Receiver<P> receiver,
      @Nullable Consumer<RadioEvent<P>> observer) {
    this(simulator, model, protocol, streams, receiver, observer, protocol::attach);
  }

  /** Makes radios that carry no frames and draw nothing, with these MACs in place of their own. */
  Radio(
      Simulator simulator,
      RadioModel model,
      MacProtocol protocol,
      Function<Transceiver<P>, Mac> macs) {
    this(
        simulator,
        model,
        protocol,
        (node, purpose) -> () -> 0,
        (node, from, payload) -> {},
        null,
        macs);
  }

  private Radio(
      Simulator simulator,
      RadioModel model,
      MacProtocol protocol,
      BiFunction<Integer, String, UniformRandomProvider> streams,
      Receiver<P> receiver,
      @Nullable Consumer<RadioEvent<P>> observer,
      Function<Transceiver<P>, Mac> macs) {
    this.simulator = simulator;
    this.model = model;
    this.receiver = receiver;
    this.observer = observer;
    sharedMedium = protocol.sharesMedium();
    selective = protocol.listensSelectively();
    queueCapacity = protocol.queueCapacity();
    hasSlots = protocol instanceof BilledProtocol && protocol.schedulesSleep();
    ackTiming = AckTiming.of(protocol);
    timeSlotted = protocol instanceof TschProtocol;
    this.streams = streams;

    for (int node = 0; node < model.topology().size(); node++) {
      nodes.add(new Transceiver<>(this, node, protocol.isDeterministic(), macs));
    }
    nodes.forEach(node -> node.antenna.connect());
    nodes.forEach(Transceiver::updatePower);
  }

  /** Queues a payload for all the node's neighbours. A node that is down sends nothing. */
  public void broadcast(int node, P payload) {
    broadcast(node, payload, model.payloadBytes());
  }

  /** As {@link #broadcast(int, Object)}, for a payload of a size of its own. */
  public void broadcast(int node, P payload, int payloadBytes) {
    send(node, new Frame<>(Frame.Kind.ESTIMATE, Frame.EVERYONE, payloadBytes, payload));
  }

  /** Queues a frame. A node that is down sends nothing. */
  public void send(int node, Frame<P> frame) {
    send(node, frame, model.attempts().most(node, frame.destination()));
  }

  /** Queues a frame that goes on the air at most so many times, whatever the model allows. */
  public void send(int node, Frame<P> frame, int attempts) {
    nodes.get(node).transmitter.enqueue(frame, attempts);
  }

  /** Has a node use the slots of another plan from now on. */
  public void follow(int node, int plan) {
    nodes.get(node).mac.follow(plan);
  }

  /** Sets whether a node wakes for its neighbours' control slots even if no bell rings. */
  public void attendControl(int node, boolean attends) {
    nodes.get(node).control.attends = attends;
  }

  /** Returns what a node has spent on control frames and bells, and on waking for them. */
  public double controlEnergy(int node) {
    return nodes.get(node).control.energy();
  }

  /** Pays for a sample, and returns false if that runs the node's battery flat. */
  public boolean payForSample(int node) {
    return nodes.get(node).ledger.payForSample();
  }

  /** Returns the nanoseconds for which a node has scanned for its network, out of step. */
  public long scanningNanos(int node) {
    return nodes.get(node).mac instanceof TschMac tsch ? tsch.scanningNanos() : 0;
  }

  /** Withdraws the payloads that a node has not sent yet, and counts them as expired. */
  public void withdraw(int node) {
    nodes.get(node).transmitter.withdraw();
  }

  /** Keeps a node from starting any frame for the next {@code nanos}. */
  public void holdFor(int node, long nanos) {
    nodes.get(node).transmitter.holdFor(nanos);
  }

  /**
   * Has a node listen, idle or sleep, under a MAC that does not schedule that itself. A node that
   * is down starts in this state.
   */
  public void rest(int node, RadioState state) {
    nodes.get(node).schedule(state);
  }

  /** Makes a node fail, or return if its battery allows. */
  public void setFailed(int node, boolean failed) {
    nodes.get(node).setFailed(failed);
  }

  /** Returns whether a node has neither failed nor run flat. */
  public boolean isUp(int node) {
    return nodes.get(node).isUp();
  }

  /** Returns a node's account of time and energy. */
  public EnergyLedger ledger(int node) {
    return nodes.get(node).ledger;
  }

  /**
   * Returns how many frames a node has put on the air. Fragments count as one, and acknowledgements
   * as none.
   */
  public long broadcasts(int node) {
    return nodes.get(node).transmitter.broadcasts;
  }

  /** Returns the totals so far. Frames that still wait for their turn are not yet expected. */
  public Counts counts() {
    long waiting = nodes.stream().mapToLong(node -> node.transmitter.receptionsToCome()).sum();
    return new Counts(expected - waiting, received, dropped, expired);
  }

  Transceiver<P> node(int node) {
    return nodes.get(node);
  }

  /** Reports an event that has no frame on the air. */
  void report(RadioEvent.Kind kind, int node, @Nullable P payload) {
    if (observer != null) {
      observer.accept(new RadioEvent<>(simulator.now(), kind, node, node, payload, 0));
    }
  }

  /** Reports what has become, at some node, of the frame that an antenna has or had on the air. */
  void reportFrame(RadioEvent.Kind kind, int node, Antenna<P> sender) {
    if (observer != null) {
      observer.accept(sender.event(kind, node));
    }
  }
}
