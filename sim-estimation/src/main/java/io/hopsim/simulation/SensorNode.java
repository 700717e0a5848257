package io.hopsim.simulation;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.Sample;
import io.hopsim.agent.internal.LaneAgent;
import io.hopsim.agent.internal.Outlet;
import io.hopsim.agent.internal.Switchboard;
import io.hopsim.core.Timer;
import io.hopsim.exchange.internal.repair.Stamped;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Rounds;
import io.hopsim.firmware.Source;
import io.hopsim.lanes.internal.LaneSet;
import io.hopsim.radio.Frame;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.RadioState;
import io.hopsim.simulation.internal.node.Discovery;
import io.hopsim.simulation.internal.node.Doorway;
import io.hopsim.simulation.internal.node.LaneGuards;
import io.hopsim.simulation.internal.node.PlanSwitch;
import io.hopsim.topology.Topology;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The platform under one agent: its clock, its sensor, its radio, and the guard on its budget. */
final class SensorNode implements Mote, Outlet, Switchboard.Host {
  final Agent agent;
  private final Batch batch;
  private final int node;
  private final Timing timing;
  private final LaneGuards guards;
  private final LaneAgent receiver;
  private final PlanSwitch plans;
  private final DutyCycle dutyCycle;
  private final UniformRandomProvider jitter;
  private UniformRandomProvider @Nullable [] random;
  private final Timer sensing;
  private final Timer combining;
  private final Timer waiting;

  private final Rounds rounds;

  /** Whether a frame waits for its slot even if this node's own iteration ends before that. */
  private final boolean waitsForSlots;

  /** This node's own iteration, in true nanoseconds. */
  private final long period;

  private double budget;

  private int iteration;
  private long iterationStart;

  /** Whether the node was up when this iteration began. If not, it waits for the next. */
  private boolean active;

  private boolean missedRound;

  SensorNode(Batch batch, int node) {
    this.batch = batch;
    this.node = node;
    timing = batch.setup.timing();
    guards = new LaneGuards(batch.setup.radio(), node, batch.everyLane);
    plans =
        new PlanSwitch(
            node,
            this::networkIteration,
            batch.setup.workload().firmware(),
            batch.radio,
            batch.repairs::add);
    budget = batch.setup.workload().budgets().get(node);
    jitter = batch.stream(node, "jitter");

    UniformRandomProvider clock = batch.stream(node, "clock");
    period =
        timing.period()
            + (long) (timing.period() * timing.maxDrift() * (2 * clock.nextDouble() - 1));
    sensing = batch.simulator.timer(Batch.SENSE, this::sense);
    combining = batch.simulator.timer(Batch.COMBINE, this::combine);
    waiting = timer(this::timeOut);
    rounds = batch.setup.workload().firmware().rounds();
    dutyCycle = new DutyCycle(batch, node, period);
    waitsForSlots = batch.setup.mac().schedulesSleep() && !timing.hasCommonClock();

    sensing.at((long) (timing.maxOffset() * clock.nextDouble()));
    agent = batch.setup.workload().algorithm().start(this);
    receiver = Doorway.to(agent, this);
  }

  /** Own clocks drift apart, so their counts would put two nodes' events in the wrong order. */
  private int networkIteration() {
    return timing.hasCommonClock()
        ? iteration
        : (int) Math.min(timing.iterations(), batch.simulator.now() / timing.period() + 1);
  }

  void setBudget(double energy) {
    budget = energy;
  }

  void stop() {
    sensing.cancel();
  }

  void receive(Message message, int from, LaneSet lanes) {
    if (timing.mode() == RelayMode.SYNC && message.iteration() < iteration) {
      batch.lateArrivals += batch.laneRadio == null ? 1 : lanes.size();
    } else if (active && (message.origin() != node || message.payload() instanceof Stamped)) {
      receiver.receive(message, from, lanes);
    }
  }

  private void sense() {
    iteration++;
    combining.after(period);
    iterationStart = batch.simulator.now();
    boolean isRound = rounds.isRound(iteration);
    // Samples are drawn even when the node is down, so that variants stay paired.
    Optional<Sample> sample = batch.environment.observe(node, iteration);
    dutyCycle.begin(iteration);
    active = batch.radio.isUp(node) && (sample.isEmpty() || batch.radio.payForSample(node));
    if (!active) {
      missedRound |= isRound;
      return;
    }
    if (missedRound) {
      missedRound = false;
      agent.restart();
    }

    if (isRound) {
      openRound();
    } else {
      guards.reunited().close();
    }

    if (sample.isPresent()) {
      agent.sense(sample.get());
    } else {
      agent.senseNothing();
    }
  }

  private void openRound() {
    OptionalInt horizon = batch.setup.workload().budgetHorizon();
    double allowed =
        horizon.isEmpty()
            ? budget
            : Math.min(budget, batch.radio.ledger(node).remaining() / horizon.getAsInt());
    guards.reunited().allow(allowed * rounds.every());
    if (timing.jitter() > 0) {
      batch.radio.holdFor(node, jitter.nextLong(timing.jitter()));
    }
  }

  private Timer timer(Runnable action) {
    return batch.simulator.timer(
        Batch.TIME_OUT,
        () -> {
          // An agent may set an alarm as it starts, before its first iteration.
          if ((active || iteration == 0) && batch.radio.isUp(node)) {
            action.run();
          }
        });
  }

  private void timeOut() {
    agent.timeOut();
  }

  private void combine() {
    waiting.cancel();
    if (!waitsForSlots || rounds.isRound(iteration + 1)) {
      batch.withdraw(node);
    }
    if (active && batch.radio.isUp(node)) {
      agent.combine();
    }
    sensing.after(0);
  }

  @Override
  public int node() {
    return node;
  }

  @Override
  public int dimension() {
    return batch.setup.workload().model().dimension();
  }

  @Override
  public int lanes() {
    return batch.lanes;
  }

  @Override
  public double stepSize() {
    return plans.stepSize().orElse(batch.setup.workload().model().profiles().get(node).stepSize());
  }

  @Override
  public List<Source> table() {
    return plans.plan().table(node);
  }

  @Override
  public RelayMode relayMode() {
    return timing.mode();
  }

  @Override
  public int iteration() {
    return iteration;
  }

  @Override
  public double broadcastCost() {
    return batch.setup.radio().broadcastCost(node);
  }

  @Override
  public double cost(Message message) {
    RadioModel radio = batch.setup.radio();
    Frame<Message> frame = batch.frames.frame(Frame.EVERYONE, message);
    return radio.attempts().most(node, Frame.EVERYONE)
        * radio.sendingCost(node, frame.kind(), frame.payloadBytes());
  }

  @Override
  public double sendingEnergy() {
    return batch.radio.ledger(node).consumed(RadioState.TRANSMIT);
  }

  @Override
  public List<Integer> neighboursOf(int near) {
    return Discovery.neighbours(batch.setup.radio().topology(), near);
  }

  @Override
  public int affordableBroadcasts() {
    return guards.left();
  }

  @Override
  public boolean broadcast(Message message) {
    return send(Frame.EVERYONE, message);
  }

  @Override
  public boolean send(int neighbour, Message message) {
    return !send(neighbour, message, batch.everyLane).isEmpty();
  }

  @Override
  public LaneSet send(int neighbour, Message message, LaneSet lanes) {
    Frame<Message> frame = batch.frames.frame(neighbour, plans.stamped(message));
    LaneGuards.Admission admission = guards.admit(frame, plans.tableFrames(), lanes);
    if (!admission.lanes().isEmpty()) {
      batch.send(node, frame, admission.attempts(), admission.lanes());
    }
    return admission.lanes();
  }

  @Override
  public boolean broadcast(Message message, double[] lanes) {
    LaneSet sending = batch.laneRadio == null ? batch.everyLane : LaneSet.of(lanes);
    return !broadcast(message, sending).isEmpty();
  }

  @Override
  public boolean reachesBeyond(int origin, int via) {
    Topology topology = batch.setup.radio().topology();
    for (int neighbour : topology.successors(node)) {
      if (neighbour != origin
          && neighbour != via
          && !topology.isLinked(origin, neighbour)
          && !topology.isLinked(via, neighbour)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public UniformRandomProvider random() {
    return random(0);
  }

  @Override
  public UniformRandomProvider random(int lane) {
    random = random == null ? batch.streams(node, "agent") : random;
    return random[lane];
  }

  @Override
  public Rounds rounds() {
    return rounds;
  }

  @Override
  public int hold() {
    return batch.setup.workload().firmware().hold(node);
  }

  @Override
  public Optional<Duty> duty() {
    return plans.plan().aggregation().map(trees -> trees.duty(node));
  }

  @Override
  public void awaitStage(int stage) {
    OptionalLong slotted = batch.setup.mac().stageStart(plans.number(), stage);
    long start = slotted.isPresent() ? slotted.getAsLong() : unslottedStart(stage);
    waiting.at(Math.max(batch.simulator.now(), iterationStart + start));
  }

  /** Without slots, stages share what the jitter leaves of the time awake. */
  private long unslottedStart(int stage) {
    long shared = Math.max(0, batch.setup.mac().awake().orElse(period) - timing.jitter());
    long control = Pacing.controlStage(batch.setup.workload().firmware(), batch.stages(0), shared);
    return timing.jitter() + control + (shared - control) / batch.stages(plans.number()) * stage;
  }

  @Override
  public Alarm alarm(Runnable action) {
    Timer timer = timer(action);
    return new Alarm() {
      @Override
      public void after(long nanos) {
        timer.after(Math.round(nanos * ((double) period / timing.period())));
      }

      @Override
      public void cancel() {
        timer.cancel();
      }
    };
  }

  @Override
  public Optional<Switchboard> switchboard() {
    return batch.setup.workload().firmware().repairs().map(any -> plans);
  }
}
