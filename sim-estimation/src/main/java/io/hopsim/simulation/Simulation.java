package io.hopsim.simulation;

import io.hopsim.agent.Departure;
import io.hopsim.agent.Message;
import io.hopsim.exchange.internal.repair.Hello;
import io.hopsim.firmware.Firmware;
import io.hopsim.lanes.internal.LaneSet;
import io.hopsim.lanes.internal.LanesDivergeException;
import io.hopsim.radio.Frame;
import io.hopsim.radio.LaneRadio;
import io.hopsim.radio.MacProtocol;
import io.hopsim.radio.RadioEvent;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.RadioState;
import io.hopsim.simulation.internal.node.PlanSwitch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** One network, ready to run. It is immutable, so any number of threads may run trials of it. */
public record Simulation(
    Workload workload, RadioModel radio, MacProtocol mac, Timing timing, long seed) {
  /** Wide enough to hide the cost of events, yet a small network still fits a cache. */
  private static final int WIDEST = LaneSet.MOST;

  /** Up to this size a network gains by batches of two parts, and by long turns. */
  private static final int FEW_CELLS = 250;

  /** Bounds the memory of one batch, as nodes times dimension times lanes. */
  private static final int MOST_CELLS = 2_600_000;

  /** The iterations that each of several simulations runs in a row, on one block of samples. */
  private static final int SHORT_TURN = 4;

  private static final int LONG_TURN = 16;

  private static final int MOST_CELLS_TO_SHARE = 1000;
  private static final int LONGEST_TO_SHARE = 50_000;

  /** Returns how many of the last iterations count as steady: whole rounds if it can be. */
  public int steadyIterations() {
    int every = workload.firmware().rounds().every();
    int quarter = timing.steadyIterations();
    return quarter < every ? quarter : quarter - quarter % every;
  }

  /** Returns whether all trials send the same frames at the same times, and all of them arrive. */
  public boolean hasFixedSchedule() {
    return workload.algorithm().batching().hasFixedFrames()
        && mac.isDeterministic()
        && radio.isLossFree()
        && timing.jitter() == 0
        && timing.hasCommonClock()
        && !mayFallOutOfStep();
  }

  /** Returns whether some trial's own crystals could decide that a node loses its network. */
  private boolean mayFallOutOfStep() {
    boolean allStayUp = workload.changes().isEmpty() && !radio.hasBatteries();
    return mac.hasDriftingClocks() && !(mac.keepsStep() && allStayUp);
  }

  /**
   * Returns whether a node's radio never wakes without slots: listening would cost something, and
   * the tables have nobody near it send.
   */
  public boolean sleepsThroughout(int node) {
    Firmware firmware = workload.firmware();
    return radio.power(node, RadioState.LISTEN) > 0
        && firmware.repairs().isEmpty()
        && firmware.broadcasts(node) == 0
        && !workload.algorithm().departures().contains(Departure.OWN_ALGORITHM)
        && Arrays.stream(radio.topology().predecessors(node))
            .allMatch(neighbour -> firmware.broadcasts(neighbour) == 0);
  }

  /** Returns a message's size on the air. */
  public int payloadBytes(Message message) {
    if (message.payload() instanceof Hello) {
      return radio.hasFixedSize()
          ? radio.payloadBytes()
          : RadioModel.payloadBytesFor(message.bytes());
    }
    return new FrameMaker(workload, radio).frame(Frame.EVERYONE, message).payloadBytes();
  }

  /** Runs {@code count} trials, numbered from {@code first}, in batches of a fitting width. */
  public Tally run(int first, int count) {
    return run(first, count, Math.max(1, Math.min(WIDEST, MOST_CELLS / cells())));
  }

  /** Returns whether many trials can run side by side. */
  public boolean batches() {
    return hasFixedSchedule() || hasFramesByLane();
  }

  /** Returns whether trials that send different frames can still share their events. */
  private boolean hasFramesByLane() {
    boolean someNodeReturns =
        workload.changes().stream()
            .anyMatch(change -> change instanceof Change.Failure failure && !failure.failed());
    // A user's agent may count on getting every relayed copy of an estimate in the same lanes.
    boolean usersRelaysLoseFrames =
        workload.algorithm().departures().contains(Departure.OWN_ALGORITHM)
            && workload.firmware().depth() > 1
            && !radio.isLossFree();
    return workload.algorithm().batching().hasFramesByLane()
        && !usersRelaysLoseFrames
        && LaneRadio.carries(radio, mac)
        && (LaneRadio.carriesReturns(mac) || !someNodeReturns)
        && timing.jitter() == 0
        && timing.hasCommonClock()
        && workload.firmware().repairs().isEmpty();
  }

  private int cells() {
    int cells = radio.topology().size() * workload.model().dimension();
    return hasFixedSchedule() ? cells : cells + workload.firmware().rows() / 4;
  }

  /**
   * Returns what simulations must have in common to share one draw of their samples, unless this
   * one gains nothing by that.
   */
  public Optional<List<Number>> sampleKey() {
    boolean isSmall = cells() <= MOST_CELLS_TO_SHARE && timing.iterations() <= LONGEST_TO_SHARE;
    if (workload.recording().isPresent() || !isSmall || !batches()) {
      return Optional.empty();
    }
    return Optional.of(List.of(seed, radio.topology().size(), workload.model().dimension()));
  }

  /** Runs the same trials of simulations with one {@link #sampleKey}, each as it would alone. */
  public static List<Tally> runTogether(List<Simulation> simulations, int first, int count) {
    try {
      return takeTurns(simulations, first, List.of(count)).get(0);
    } catch (LanesDivergeException e) {
      return simulations.stream().map(each -> each.run(first, count)).toList();
    }
  }

  /**
   * As the other, for parts that follow one another and have tallies of their own. Where all trials
   * send the same frames, they share batches, which halves the cost of events.
   *
   * @param parts the number of trials in each
   * @return by part and simulation
   */
  public static List<List<Tally>> runTogether(
      List<Simulation> simulations, int first, List<Integer> parts) {
    if (simulations.stream().allMatch(Simulation::hasFixedSchedule)) {
      return takeTurns(simulations, first, parts);
    }
    List<List<Tally>> tallies = new ArrayList<>();
    int next = first;
    for (int count : parts) {
      tallies.add(runTogether(simulations, next, count));
      next += count;
    }
    return tallies;
  }

  private static List<List<Tally>> takeTurns(
      List<Simulation> simulations, int first, List<Integer> parts) {
    List<List<Tally>> tallies = new ArrayList<>();
    for (int count : parts) {
      tallies.add(simulations.stream().map(each -> each.emptyTally(count)).toList());
    }
    int trials = parts.stream().mapToInt(count -> count).sum();
    boolean isTiny = simulations.get(0).cells() <= FEW_CELLS;
    int width = isTiny ? parts.size() * WIDEST : WIDEST;
    int turn = isTiny ? LONG_TURN : SHORT_TURN;
    int longest =
        simulations.stream().mapToInt(each -> each.timing.iterations()).max().orElseThrow();
    for (int done = 0; done < trials; done += width) {
      int lanes = Math.min(width, trials - done);
      // A batch that has ended an iteration has already sensed the next.
      int memory = simulations.size() == 1 ? 0 : turn + 2;
      Normals normals = new Normals(simulations.get(0), first + done, lanes, memory);
      List<IntConsumer> runners = new ArrayList<>();
      for (int i = 0; i < simulations.size(); i++) {
        int place = i;
        int iterations = simulations.get(i).timing.iterations();
        Batch batch = new Batch(simulations.get(i), first + done, lanes, null, normals);
        List<Tally> own = tallies.stream().map(ofPart -> ofPart.get(place)).toList();
        IntPredicate recorder = batch.recorder(TallyShare.of(own, done, lanes), iterations);
        runners.add(until -> batch.advance(until, iterations, recorder));
      }
      for (int until = turn; until < longest + turn; until += turn) {
        for (IntConsumer runner : runners) {
          runner.accept(until);
        }
      }
    }
    return tallies;
  }

  private Tally emptyTally(int trials) {
    return new Tally(timing.iterations(), radio.topology().size(), trials);
  }

  /** Runs trials at most {@code width} at a time. The width changes the speed, never the result. */
  public Tally run(int first, int count, int width) {
    if (width < 1) {
      throw new IllegalArgumentException("a batch needs at least one lane");
    }
    if (hasFixedSchedule()) {
      return runInBatches(first, count, width);
    }
    try {
      return runInBatches(first, count, hasFramesByLane() ? Math.min(width, LaneSet.MOST) : 1);
    } catch (LanesDivergeException e) {
      return runInBatches(first, count, 1);
    }
  }

  Tally runInBatches(int first, int count, int lanes) {
    Tally tally = emptyTally(count);
    for (int done = 0; done < count; done += lanes) {
      new Batch(this, first + done, Math.min(lanes, count - done), null)
          .run(tally, done, timing.iterations());
    }
    return tally;
  }

  /**
   * Returns the iterations in which batteries first run flat in one trial, in order. The trial ends
   * once {@code count} have, or else with its last iteration.
   */
  public List<Integer> deaths(int trial, int count) {
    return deaths(trial, count, () -> {});
  }

  /** As the other, with something to do after each iteration. */
  public List<Integer> deaths(int trial, int count, Runnable progress) {
    Batch batch = new Batch(this, trial, 1, null);
    List<Integer> deaths = new ArrayList<>();
    batch.run(
        timing.iterations(),
        iteration -> {
          progress.run();
          int flat = 0;
          for (int node = 0; node < batch.nodes.length; node++) {
            flat += batch.radio.ledger(node).firstDeath().isPresent() ? 1 : 0;
          }
          deaths.addAll(Collections.nCopies(flat - deaths.size(), iteration));
          return flat < count;
        });
    return deaths;
  }

  /** Returns what the nodes do about their plans in one trial, in order. */
  public List<PlanSwitch.Event> repairs(int trial) {
    Batch batch = new Batch(this, trial, 1, null);
    batch.run(timing.iterations(), iteration -> true);
    return batch.repairs;
  }

  /** Returns this simulation with another number of iterations. */
  public Simulation lasting(int iterations) {
    return new Simulation(workload, radio, mac, timing.lasting(iterations), seed);
  }

  /** Shows an observer every radio event in the first {@code iterations} of one trial. */
  public void trace(int trial, int iterations, Consumer<RadioEvent<Message>> observer) {
    new Batch(this, trial, 1, observer)
        .run(new Tally(iterations, radio.topology().size(), 1), 0, iterations);
  }
}
