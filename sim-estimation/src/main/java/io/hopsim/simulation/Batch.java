package io.hopsim.simulation;

import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Message;
import io.hopsim.core.LaneStreams;
import io.hopsim.core.RandomStreams;
import io.hopsim.core.Simulator;
import io.hopsim.lanes.internal.LaneSet;
import io.hopsim.radio.Frame;
import io.hopsim.radio.LaneRadio;
import io.hopsim.radio.Radio;
import io.hopsim.radio.RadioEvent;
import io.hopsim.simulation.internal.node.ObjectiveMeter;
import io.hopsim.simulation.internal.node.PlanSwitch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** One run of the kernel, which carries one trial in each lane. */
final class Batch {
  // What happens at the boundary between two iterations, in order.
  static final int TIME_OUT = 5;
  static final int COMBINE = 10;
  static final int MEASURE = 20;
  static final int SENSE = 30;

  final Simulation setup;
  final int lanes;
  final LaneSet everyLane;
  final FrameMaker frames;

  final Simulator simulator = new Simulator();
  final Environment environment;
  final ObjectiveMeter objective;
  final Radio<Message> radio;
  final SensorNode[] nodes;

  /** What carries the frames in place of the radio, if they differ between lanes. */
  final @Nullable LaneRadio<Message> laneRadio;

  /** What nodes have done about their plans, in order. */
  final List<PlanSwitch.Event> repairs = new ArrayList<>();

  /** Counted as its radio counts: over all lanes if frames differ by lane, and else for one. */
  long lateArrivals;

  private final RandomStreams streams;
  private final int firstTrial;
  private final Map<Integer, Integer> stages = new HashMap<>();
  private int changesApplied;
  private boolean stopped;
  private int finished;

  Batch(Simulation setup, int trial, int lanes, @Nullable Consumer<RadioEvent<Message>> observer) {
    this(setup, trial, lanes, observer, new Normals(setup, trial, lanes, 0));
  }

  Batch(
      Simulation setup,
      int firstTrial,
      int lanes,
      @Nullable Consumer<RadioEvent<Message>> observer,
      Normals normals) {
    this.setup = setup;
    this.firstTrial = firstTrial;
    this.lanes = lanes;
    everyLane = LaneSet.first(lanes);
    frames = new FrameMaker(setup.workload(), setup.radio());

    streams = new RandomStreams(setup.seed());
    double alpha =
        setup.workload().algorithm() instanceof Diffusion diffusion ? diffusion.alpha() : 1;
    objective = new ObjectiveMeter(setup.workload().model().profiles(), alpha, lanes);
    environment = new Environment(setup.workload(), streams, firstTrial, lanes, normals);
    nodes = new SensorNode[setup.radio().topology().size()];
    if (lanes > 1 && !setup.hasFixedSchedule()) {
      LaneRadio.Receiver<Message> receiver =
          (node, from, heard, in) -> nodes[node].receive(heard, from, in);
      laneRadio =
          new LaneRadio<>(
              simulator, setup.radio(), setup.mac(), lanes, this::laneStreams, receiver);
      radio = laneRadio.idle();
      if (Pacing.leavesOrderFree(setup)) {
        laneRadio.ignoreTiming();
      }
    } else {
      Radio.Receiver<Message> receiver =
          (node, from, heard) -> nodes[node].receive(heard, from, everyLane);
      laneRadio = null;
      radio = new Radio<>(simulator, setup.radio(), setup.mac(), this::stream, receiver, observer);
    }

    Arrays.setAll(nodes, node -> new SensorNode(this, node));
  }

  /**
   * Returns how many stages share a plan's round. Few agents ask, so it is worked out on demand.
   */
  int stages(int plan) {
    return stages.computeIfAbsent(
        plan,
        any ->
            Math.max(
                1,
                Pacing.stages(setup.workload().under(plan), setup.radio(), setup.timing().mode())
                    .size()));
  }

  /** Returns a stream that all lanes share. Only a batch of one lane may let it decide anything. */
  UniformRandomProvider stream(int node, String purpose) {
    return streams.stream(firstTrial, node, purpose);
  }

  private LaneStreams laneStreams(int node, String purpose) {
    return streams.streams(firstTrial, lanes, node, purpose);
  }

  /** Returns each lane's own stream. */
  UniformRandomProvider[] streams(int node, String purpose) {
    return IntStream.range(0, lanes)
        .mapToObj(lane -> streams.stream(firstTrial + lane, node, purpose))
        .toArray(UniformRandomProvider[]::new);
  }

  /** Runs, and adds the outcome to a tally in which this batch's trials start at {@code offset}. */
  void run(Tally tally, int offset, int iterations) {
    run(iterations, recorder(List.of(new TallyShare(tally, offset, 0, lanes)), iterations));
  }

  /** Returns what adds each iteration's outcome to the tallies that share its lanes. */
  IntPredicate recorder(List<TallyShare> shares, int iterations) {
    Monitor monitor = new Monitor(this);
    return iteration -> {
      monitor.endIteration(iteration);
      for (TallyShare share : shares) {
        share.addIteration(monitor, iteration);
        if (iteration == iterations) {
          share.addRun(this, monitor);
        }
      }
      return true;
    };
  }

  /** Runs for at most this many iterations, and asks at the end of each whether to go on. */
  void run(int iterations, IntPredicate goesOn) {
    advance(iterations, iterations, goesOn);
  }

  /** As {@link #run}, but pauses at the end of the iteration {@code until}. */
  void advance(int until, int iterations, IntPredicate goesOn) {
    if (finished == 0) {
      begin(1);
    }
    while (!stopped && finished < until) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the simulation was interrupted");
      }
      long deadline = ++finished * setup.timing().period();
      simulator.timer(MEASURE, () -> measure(iterations, goesOn)).at(deadline);
      simulator.runUntil(deadline);
    }
  }

  private void measure(int iterations, IntPredicate goesOn) {
    if (goesOn.test(finished) && finished < iterations) {
      begin(finished + 1);
    } else {
      stopped = true;
      Arrays.stream(nodes).forEach(SensorNode::stop);
    }
  }

  private void begin(int iteration) {

    List<Change> changes = setup.workload().changes();
    while (changesApplied < changes.size()
        && changes.get(changesApplied).iteration() <= iteration) {
      Change change = changes.get(changesApplied++);
      if (change instanceof Change.Parameter moved) {
        environment.setParameter(moved.parameter());
      } else if (change instanceof Change.Noise noise) {
        environment.setNoise(noise.node(), noise.variance());
        objective.setNoise(noise.node(), noise.variance());
      } else if (change instanceof Change.LocalBudget budget) {
        nodes[budget.node()].setBudget(budget.energy());
      } else if (change instanceof Change.Failure failure) {
        setFailed(failure.node(), failure.failed());
      }
    }
    environment.drift();
  }

  private void setFailed(int node, boolean failed) {
    if (laneRadio == null) {
      radio.setFailed(node, failed);
    } else {
      laneRadio.setFailed(node, failed);
    }
  }

  void send(int node, Frame<Message> frame, int attempts, LaneSet sending) {
    if (laneRadio == null) {
      radio.send(node, frame, attempts);
    } else {
      laneRadio.send(node, frame, attempts, sending);
    }
  }

  void withdraw(int node) {
    if (laneRadio == null) {
      radio.withdraw(node);
    } else {
      laneRadio.withdraw(node);
    }
  }
}
