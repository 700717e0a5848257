package io.hopsim.simulation;

import io.hopsim.agent.Message;
import io.hopsim.core.LaneStreams;
import io.hopsim.core.Nanos;
import io.hopsim.core.RandomStreams;
import io.hopsim.core.Simulator;
import io.hopsim.core.Timer;
import io.hopsim.radio.MacProtocol;
import io.hopsim.radio.Radio;
import io.hopsim.radio.RadioEvent;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.RadioState;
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
  @SuppressWarnings(
      "ArrayRecordComponent") // Lanes are bare arrays so that the JIT vectorises them.
  private record Frame(int sender, Message message, double @Nullable [] lanes) {}

  private final Batch batch;
  private final RadioModel model;
  private final int[][] listeners;
  private final double[][] deliveries;

  /** Each node's place among the frames that end on the air. */
  private final int[] places;

  private final LaneStreams[] luck;
  private final List<Frame> pending = new ArrayList<>();
  private final Timer delivery;
  private final double[] everyLane;
  private final double[] arrived;

  /** By node and lane: the frames sent and heard, and their charges, added up as a ledger does. */
  private final double[][] sent;

  private final double[][] heard;
  private final double[][] sendingCharges;
  private final double[][] hearingCharges;
  private final boolean hearingCounts;
  private final double[] received;
  private final double[] expected;

  LaneMedium(Batch batch) {
    this.batch = batch;
    model = batch.setup.radio();
    Topology links = model.deliveries();
    int size = links.size();
    listeners = IntStream.range(0, size).mapToObj(links::successors).toArray(int[][]::new);
    deliveries =
        IntStream.range(0, size)
            .mapToObj(
                from ->
                    Arrays.stream(listeners[from])
                        .mapToDouble(to -> links.delivery(from, to))
                        .toArray())
            .toArray(double[][]::new);
    places = model.isLossFree() ? new int[size] : places(batch.setup);
    luck =
        IntStream.range(0, model.isLossFree() ? 0 : size)
            .mapToObj(node -> batch.laneStreams(node, "reception"))
            .toArray(LaneStreams[]::new);
    delivery = batch.simulator.timer(Batch.DELIVER, this::deliver);
    everyLane = DoubleStream.generate(() -> 1).limit(batch.lanes).toArray();
    arrived = new double[batch.lanes];
    received = new double[batch.lanes];
    expected = new double[batch.lanes];
    sent = new double[size][batch.lanes];
    heard = new double[size][batch.lanes];
    sendingCharges = new double[size][batch.lanes];
    hearingCharges = new double[size][batch.lanes];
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
    boolean undisturbed =
        mac.sharesMedium()
            ? mac.schedulesSleep()
                && !mac.listensSelectively()
                && !radio.coverage().hasFaintSignals()
            : timing.period() >= Pacing.worstCase(workload, radio, timing.mode());
    return workload.algorithm().tracksLanes()
        && mac.isDeterministic()
        && timing.jitter() == 0
        && timing.hasCommonClock()
        && radio.frames() == 1
        && ordered
        && undisturbed
        && IntStream.range(0, radio.topology().size())
            .allMatch(node -> radio.battery(node).isEmpty());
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

  void broadcast(int node, Message message, double @Nullable [] lanes) {
    pending.add(new Frame(node, message, lanes));
    if (pending.size() == 1) {
      delivery.after(0);
    }
  }

  /** Relays join the list as it is worked through, behind all that they could depend on. */
  private void deliver() {
    pending.sort(
        Comparator.comparingInt(
            frame -> frame.message().hops() * places.length + places[frame.sender()]));
    for (int i = 0; i < pending.size(); i++) {
      deliver(pending.get(i));
    }
    pending.clear();
  }

  private void deliver(Frame frame) {
    int sender = frame.sender();
    double[] lanes = frame.lanes() == null ? everyLane : frame.lanes();
    add(sent[sender], 1, lanes);
    add(sendingCharges[sender], model.transmitCharge(sender), lanes);
    int living = 0;
    int certain = 0;
    for (int i = 0; i < listeners[sender].length; i++) {
      int node = listeners[sender][i];
      if (!batch.radio.isUp(node)) {
        continue;
      }
      living++;
      if (hearingCounts) {
        add(heard[node], 1, lanes);
        add(hearingCharges[node], model.receiveCharge(0), lanes);
      }
      if (deliveries[sender][i] == 1) {
        certain++;
        batch.nodes[node].receive(frame.message(), sender, frame.lanes());
      } else {
        luck[node].tosses(deliveries[sender][i], lanes, arrived);
        add(received, 1, arrived);
        batch.nodes[node].receive(frame.message(), sender, arrived);
      }
    }
    add(expected, living, lanes);
    add(received, certain, lanes);
  }

  private static void add(double[] sums, double amount, double[] lanes) {
    for (int lane = 0; lane < sums.length; lane++) {
      sums[lane] += amount * lanes[lane];
    }
  }

  double expected() {
    return Arrays.stream(expected).sum();
  }

  double received() {
    return Arrays.stream(received).sum();
  }

  double broadcasts(int node) {
    return Arrays.stream(sent[node]).sum();
  }

  double seconds(int node, RadioState state, int lane) {
    boolean slotted = batch.setup.mac().sharesMedium();
    long sending = Math.round(sent[node][lane]) * model.airtime();
    long hearing = slotted ? Math.round(heard[node][lane]) * model.airtime() : 0;
    return Nanos.toSeconds(
        batch.radio.ledger(node).nanos(state)
            + switch (state) {
              case TRANSMIT -> sending;
              case RECEIVE -> hearing;
              case LISTEN -> slotted ? -hearing : -sending;
              case IDLE -> slotted ? -sending : 0;
              default -> 0;
            });
  }

  double consumed(int node, RadioState state, int lane) {
    double charges =
        state == RadioState.TRANSMIT
            ? sendingCharges[node][lane]
            : state == RadioState.RECEIVE ? hearingCharges[node][lane] : 0;
    double power = model.power(node, state);
    return power == 0 ? charges : charges + power * seconds(node, state, lane);
  }

  /** Sets each lane's energy so far, over all nodes and states. */
  void consumed(double[] totals) {
    RadioState[] states = RadioState.values();
    boolean drawsPower = !model.drawsNoPower();
    Arrays.fill(totals, 0);
    for (int node = 0; node < sent.length; node++) {
      for (int lane = 0; lane < totals.length && !drawsPower; lane++) {
        totals[lane] += sendingCharges[node][lane] + hearingCharges[node][lane];
      }
      for (int lane = 0; lane < totals.length && drawsPower; lane++) {
        double sum = 0;
        for (RadioState state : states) {
          sum += consumed(node, state, lane);
        }
        totals[lane] += sum;
      }
    }
  }
}
