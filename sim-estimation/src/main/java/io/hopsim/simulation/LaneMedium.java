package io.hopsim.simulation;

import io.hopsim.agent.Departure;
import io.hopsim.agent.Message;
import io.hopsim.agent.internal.Lanes;
import io.hopsim.core.LaneStreams;
import io.hopsim.core.RandomStreams;
import io.hopsim.core.Simulator;
import io.hopsim.core.Timer;
import io.hopsim.radio.Frame;
import io.hopsim.radio.LaneLedger;
import io.hopsim.radio.MacProtocol;
import io.hopsim.radio.Radio;
import io.hopsim.radio.RadioEvent;
import io.hopsim.radio.RadioModel;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Carries frames that are present in some lanes and absent in others, where their timing cannot
 * change the outcome. The real radio runs with no traffic, and keeps the time asleep and awake.
 * This hands over a round's frames at once, draws each lane's losses from that trial's own streams
 * in the order of the air, and books each lane's frames on top.
 */
final class LaneMedium {
  @SuppressWarnings("ArrayRecordComponent") // Bare arrays let the JIT vectorise.
  private record Sending(int sender, Frame<Message> frame, double @Nullable [] lanes) {}

  private final Batch batch;

  private final int[][] listeners;
  private final double[][] deliveries;

  /** Each node's place among the frames that end on the air. */
  private final int[] places;

  private final LaneStreams[] lossDraws;
  private final List<Sending> pending = new ArrayList<>();
  private final Timer delivery;
  private final double[] everyLane;
  private final double[] arrived;
  private final long[] bits;

  private final LaneLedger[] ledgers;
  private final boolean hearingCounts;

  private final double[] received;
  private final double[] expected;

  LaneMedium(Batch batch) {
    this.batch = batch;
    RadioModel model = batch.setup.radio();
    Topology links = model.deliveries();
    int size = links.size();
    listeners = new int[size][];
    deliveries = new double[size][];
    lossDraws = new LaneStreams[model.isLossFree() ? 0 : size];
    ledgers = new LaneLedger[size];
    for (int node = 0; node < size; node++) {
      int from = node;
      listeners[node] = links.successors(node);
      deliveries[node] =
          Arrays.stream(listeners[node]).mapToDouble(to -> links.delivery(from, to)).toArray();
      ledgers[node] = new LaneLedger(batch.radio, node, batch.lanes);
    }
    Arrays.setAll(lossDraws, node -> batch.laneStreams(node, "reception"));
    places = model.isLossFree() ? new int[size] : places(batch.setup);
    delivery = batch.simulator.timer(Batch.DELIVER, this::deliver);
    everyLane = DoubleStream.generate(() -> 1).limit(batch.lanes).toArray();
    arrived = new double[batch.lanes];
    bits = new long[batch.lanes];
    received = new double[batch.lanes];
    expected = new double[batch.lanes];
    hearingCounts = batch.setup.mac().sharesMedium() || model.receiveCharge(0) > 0;
  }

  /** Returns whether lanes would give each trial of a simulation exactly its own result. */
  static boolean suits(Simulation simulation) {
    RadioModel radio = simulation.radio();
    MacProtocol mac = simulation.mac();
    Timing timing = simulation.timing();
    Workload workload = simulation.workload();
    // A lost frame changes what a relay queues, and with that the order of its listeners' draws.
    boolean ordered =
        radio.isLossFree()
            || (workload.firmware().depth() <= 1 && radio.coverage().burstNanos() == 0);
    boolean mayAddress = workload.algorithm().departures().contains(Departure.OWN_ALGORITHM);
    boolean sendsOnce =
        !radio.attempts().hasRepeats() && !(mayAddress && radio.attempts().hasRetries());
    boolean slotted = mac.schedulesSleep() && !mac.listensSelectively();
    boolean undisturbed =
        mac.sharesMedium()
            ? slotted && !radio.coverage().hasFaintSignals()
            : timing.period() >= Pacing.worstCase(workload, radio, timing.mode());
    return workload.algorithm().batching().hasFramesByLane()
        && mac.canBeBypassed()
        && timing.jitter() == 0
        && timing.hasCommonClock()
        && radio.frames() == 1
        && ordered
        && undisturbed
        && sendsOnce
        && workload.firmware().repairs().isEmpty()
        && !radio.coverage().changesWithTime()
        && !radio.hasBatteries();
  }

  private static int[] places(Simulation simulation) {
    int[] places = new int[simulation.radio().topology().size()];
    int[] count = {0};
    Simulator simulator = new Simulator();
    Radio<Integer> radio =
        new Radio<>(
            simulator,
            simulation.radio().flawless(),
            simulation.mac(),
            (node, purpose) -> new RandomStreams(0).stream(0, node, purpose),
            (node, from, payload) -> {},
            event -> {
              if (event.kind() == RadioEvent.Kind.SENT) {
                places[event.node()] = count[0]++;
              }
            });
    IntStream.range(0, places.length).forEach(node -> radio.broadcast(node, node));
    simulator.runUntil(
        simulation.timing().period() * simulation.workload().firmware().rounds().every());
    return places;
  }

  void send(int node, Frame<Message> frame, double @Nullable [] lanes) {
    pending.add(new Sending(node, frame, lanes));
    if (pending.size() == 1) {
      delivery.after(0);
    }
  }

  /** Relays join the list as it is worked through, behind all that they could depend on. */
  private void deliver() {
    pending.sort(
        Comparator.comparingInt(
            each -> each.frame().payload().hops() * places.length + places[each.sender()]));
    for (int i = 0; i < pending.size(); i++) {
      deliver(pending.get(i));
    }
    pending.clear();
  }

  private void deliver(Sending sending) {
    int sender = sending.sender();
    Frame<Message> frame = sending.frame();
    double[] lanes = sending.lanes() == null ? everyLane : sending.lanes();
    ledgers[sender].sends(frame, lanes);

    int living = 0;
    int certain = 0;
    for (int i = 0; i < listeners[sender].length; i++) {
      int node = listeners[sender][i];
      if (!batch.radio.isUp(node)) {
        continue;
      }
      living++;
      if (hearingCounts) {
        ledgers[node].hears(frame, lanes);
      }
      if (deliveries[sender][i] == 1) {
        certain++;
        batch.nodes[node].receive(frame.payload(), sender, sending.lanes());
      } else {
        if (sending.lanes() == null) {
          lossDraws[node].tosses(deliveries[sender][i], arrived, bits);
        } else {
          lossDraws[node].tosses(deliveries[sender][i], lanes, arrived);
        }
        Lanes.addScaled(received, 1, arrived);
        batch.nodes[node].receive(frame.payload(), sender, arrived);
      }
    }
    Lanes.addScaled(expected, living, lanes);
    if (certain > 0) {
      Lanes.addScaled(received, certain, lanes);
    }
  }

  double expected() {
    return Arrays.stream(expected).sum();
  }

  double received() {
    return Arrays.stream(received).sum();
  }

  LaneLedger ledger(int node) {
    return ledgers[node];
  }
}
