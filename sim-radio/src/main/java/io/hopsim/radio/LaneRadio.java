package io.hopsim.radio;

import io.hopsim.core.LaneStreams;
import io.hopsim.core.Simulator;
import io.hopsim.lanes.internal.LaneSet;
import io.hopsim.lanes.internal.LanesDivergeException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The radios of many trials at once, on the ideal MAC, TDMA or TSCH. Each trial is a lane, and each
 * frame is sent and decoded in a set of lanes. No part of the API.
 *
 * <p>Any one lane sees the same events in the same order as it would on a {@link Radio}, and makes
 * the same draws, so its result is the same bit for bit. Each {@code Lane} class mirrors the class
 * of the same name there. A radio with no traffic runs alongside, and knows who is up and awake.
 *
 * @param <P> the payload type
 */
public final class LaneRadio<P> {
  /**
   * Takes the payloads that arrive whole.
   *
   * @param <P> the payload type
   */
  @FunctionalInterface
  public interface Receiver<P> {
    /** Hands over a payload in some lanes. It may come again, in others. */
    void receive(int node, int from, P payload, LaneSet lanes);
  }

  final Simulator simulator;
  final Radio<P> idle;
  final BilledProtocol mac;
  final int width;
  final LaneSet everyLane;
  final BiFunction<Integer, String, LaneStreams> streams;
  final Receiver<P> receiver;
  final LaneAir<P> air;

  /** Over all lanes. */
  long expected;

  long received;
  long expired;

  private final List<LaneTransceiver<P>> nodes = new ArrayList<>();
  private final @Nullable TschLanes<P> tsch;
  private @Nullable Handover<P> handover;

  /**
   * Switches on every node.
   *
   * @param protocol one that this {@link #carries}
   * @param streams gives the lanes' random streams of a node and a purpose
   */
  public LaneRadio(
      Simulator simulator,
      RadioModel model,
      MacProtocol protocol,
      int width,
      BiFunction<Integer, String, LaneStreams> streams,
      Receiver<P> receiver) {
    this.simulator = simulator;
    this.width = width;
    this.streams = streams;
    this.receiver = receiver;
    mac = (BilledProtocol) protocol;
    everyLane = LaneSet.first(width);
    air = new LaneAir<>(simulator);
    idle = new Radio<>(simulator, model, protocol, this::idleMac);
    for (int node = 0; node < model.topology().size(); node++) {
      nodes.add(new LaneTransceiver<>(this, idle.node(node)));
    }
    tsch = protocol instanceof TschProtocol network ? new TschLanes<>(this, network) : null;
  }

  /**
   * Returns whether lanes can carry these radios. Batteries would run flat at different times, and
   * what a faint signal does to a frame depends on all else that is on the air.
   */
  public static boolean carries(RadioModel model, MacProtocol protocol) {
    return protocol instanceof BilledProtocol
        && !model.hasBatteries()
        && !(protocol.sharesMedium() && model.coverage().hasFaintSignals());
  }

  /**
   * Returns whether they can carry a node's return. On TSCH it scans, for as long as luck has it.
   */
  public static boolean carriesReturns(MacProtocol protocol) {
    return !(protocol instanceof TschProtocol);
  }

  /** Under TSCH the idle radio only sleeps, since a lane's own clock decides when it wakes. */
  private Mac idleMac(Transceiver<P> port) {
    if (mac instanceof TdmaProtocol network) {
      return new TdmaMac(port, network, () -> node(port.node()).transmitter.useSlot());
    }
    return new Mac() {
      @Override
      public void serve() {}

      @Override
      public void powerOn() {
        if (mac.schedulesSleep()) {
          port.rest(RadioState.SLEEP);
        }
      }
    };
  }

  /**
   * Lets frames skip their queues where the radio allows that. The caller vouches that all fit
   * their round, and that no agent cares in which order those of one hop arrive.
   */
  public void ignoreTiming() {
    handover = Handover.suits(idle.model, mac) ? new Handover<>(this) : null;
  }

  /** Returns the radio with no traffic. It must be given no frames and no failures. */
  public Radio<P> idle() {
    return idle;
  }

  /** As {@link Radio#send(int, Frame, int)}, in some lanes. */
  public void send(int node, Frame<P> frame, int attempts, LaneSet lanes) {
    if (!idle.isUp(node)) {
      return;
    }
    if (handover == null) {
      node(node).transmitter.enqueue(frame, attempts, lanes);
    } else {
      handover.send(node, frame, lanes);
    }
  }

  /** As {@link Radio#withdraw}. */
  public void withdraw(int node) {
    node(node).transmitter.withdraw();
  }

  /** As {@link Radio#setFailed}. */
  public void setFailed(int node, boolean failed) {
    if (tsch != null) {
      tsch.requireAllInStep();
    }
    idle.setFailed(node, failed);
    if (failed) {
      node(node).powerOff();
    }
  }

  /** Returns a node's account, up to now. */
  public LaneLedger ledger(int node) {
    node(node).antenna.settle();
    return node(node).ledger;
  }

  /** As {@link Radio#broadcasts}, summed over the lanes. */
  public long broadcasts(int node) {
    return node(node).broadcasts;
  }

  /**
   * Ends a run in which nothing is left in a queue, and returns the totals over all lanes.
   *
   * @throws LanesDivergeException if a node has fallen out of step in some lane
   */
  public Radio.Counts finish() {
    if (tsch != null) {
      tsch.requireAllInStep();
    }
    return new Radio.Counts(expected, received, 0, expired);
  }

  LaneTransceiver<P> node(int node) {
    return nodes.get(node);
  }

  /** Returns the lanes in which a node's schedule has it listen now, if that is the same in all. */
  LaneSet listening(int node) {
    return idle.node(node).isListening() ? everyLane : LaneSet.NONE;
  }

  /** Tells the MAC of a frame that a node has decoded. */
  void hears(int node, int from, RadioEvent.Type type, LaneSet lanes) {
    if (tsch != null) {
      tsch.hears(node, from, type, lanes);
    }
  }
}
