package io.hopsim.simulation;

import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Departure;
import io.hopsim.agent.Diffusion;
import io.hopsim.exchange.internal.Exchanges;
import io.hopsim.exchange.internal.common.Hearing;
import io.hopsim.exchange.internal.common.PlannedFrame;
import io.hopsim.exchange.internal.repair.Hello;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Rounds;
import io.hopsim.model.DataModel;
import io.hopsim.radio.Attempts;
import io.hopsim.radio.Frame;
import io.hopsim.radio.MacProtocol;
import io.hopsim.radio.RadioEvent;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.Repertoire;
import io.hopsim.radio.TdmaSchedule;
import io.hopsim.radio.Traffic;
import io.hopsim.simulation.internal.node.BudgetGuard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Works out how long an iteration has to be. */
public final class Pacing {
  /** Longer than any MAC should hold up a payload's frames, as a multiple of their air time. */
  private static final long PATIENCE = 200;

  /** How many node-iterations a MAC that draws lots is watched for. */
  private static final int REHEARSAL = 20_000;

  private static final int MOST_REHEARSED_ROUNDS = 200;

  /** Beyond this many hops, which copy comes first decides whether Algorithm 2 relays it. */
  private static final int MOST_HOPS_IN_ANY_ORDER = 2;

  private Pacing() {}

  /** Returns the most payloads that each node may send, in stages that follow one another. */
  public static List<int[]> stages(Workload workload, RadioModel radio, RelayMode mode) {
    int[] most = affordable(workload, radio);
    int[] oneEach = Arrays.stream(most).map(any -> 1).toArray();
    List<int[]> stages = new ArrayList<>(Collections.nCopies(workload.openingStages(), oneEach));
    stages.addAll(
        Exchanges.of(workload.firmware(), mode)
            .stages(node -> most[node], choosesRelays(workload)));
    return stages;
  }

  /** Returns the most broadcasts that each node's budget ever pays for in a round. */
  private static int[] affordable(Workload workload, RadioModel radio) {
    List<Double> peaks = workload.peakBudgets();
    int[] counts = new int[peaks.size()];
    Arrays.setAll(counts, node -> Budget.affordable(peaks.get(node), radio.broadcastCost(node)));
    return counts;
  }

  /** Returns whether some node's budget for a round leaves too little for all its retries. */
  public static boolean cutsRetries(Simulation simulation, List<Double> roundBudgets) {
    RadioModel radio = simulation.radio();
    if (!radio.attempts().hasRetries()) {
      return false;
    }
    for (PlannedFrame planned :
        simulation.workload().frames(simulation.timing().mode(), Optional.empty())) {
      if (planned.addressee().isPresent()) {
        int node = planned.sender();
        Frame<PlannedFrame> frame =
            new Frame<>(
                Frame.Kind.ESTIMATE,
                planned.addressee().getAsInt(),
                RadioModel.payloadBytesFor(planned.bytes()),
                planned);
        BudgetGuard guard = new BudgetGuard(radio, node);
        guard.allow(roundBudgets.get(node));
        if (guard.attempts(frame, simulation.workload().firmware().broadcasts(node))
            < radio.attempts().most(node, frame.destination())) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the slots that radios wake for, if the firmware has them sleep through the others. */
  public static Optional<TdmaSchedule.Audience> audience(
      Workload workload, RadioModel radio, RelayMode mode) {
    if (!workload.firmware().listensSelectively()) {
      return Optional.empty();
    }
    Set<Hearing> needed = Exchanges.of(workload.firmware(), mode).audience(radio.topology());
    int opening = workload.openingStages();
    return Optional.of(
        (listener, sender, stage) ->
            stage < opening || needed.contains(new Hearing(listener, sender, stage - opening)));
  }

  /**
   * Returns the {@link #stages} with the addressee and the listeners of each sender.
   *
   * @param slotted whether radios can sleep through the frames that they do not need
   */
  public static Traffic traffic(
      Workload workload, RadioModel radio, RelayMode mode, boolean slotted) {
    Traffic broadcasts =
        Traffic.ofBroadcasts(
            radio.topology(),
            stages(workload, radio, mode),
            slotted ? audience(workload, radio, mode) : Optional.empty());
    Set<Departure> departures = workload.algorithm().departures();
    boolean ownAgents = departures.contains(Departure.OWN_ALGORITHM);
    boolean predictable =
        !ownAgents && !departures.contains(Departure.CHOSEN_ROUNDS) && workload.hasSteadyBudgets();
    int opening = workload.openingStages();
    Map<List<Integer>, PlannedFrame> ownFrames = new HashMap<>();
    for (PlannedFrame frame : workload.frames(mode, Optional.empty())) {
      if (!frame.relayed()) {
        ownFrames.put(List.of(frame.sender(), opening + frame.stage()), frame);
      }
    }
    List<List<Traffic.Flow>> stages = new ArrayList<>();
    for (List<Traffic.Flow> stage : broadcasts.stages()) {
      List<Traffic.Flow> flows = new ArrayList<>();
      for (Traffic.Flow flow : stage) {
        PlannedFrame own = ownFrames.get(List.of(flow.sender(), stages.size()));
        int addressee = own == null ? Frame.EVERYONE : own.addressee().orElse(Frame.EVERYONE);
        boolean certain = predictable && (own != null || stages.size() < opening);
        flows.add(
            new Traffic.Flow(
                flow.sender(),
                flow.payloads(),
                ownAgents ? Traffic.ANYONE : addressee,
                flow.listeners(),
                certain));
      }
      stages.add(flows);
    }
    return new Traffic(stages, broadcasts.selective());
  }

  /** Returns the fewest nanoseconds in which a MAC without slots gets a round's frames out. */
  public static long shortestPeriod(
      Workload workload, RadioModel radio, MacProtocol mac, RelayMode mode, long jitter) {
    if (workload.firmware().repairs().isPresent()) {
      return withControlStage(workload, radio, mac, mode, jitter);
    }
    List<int[]> stages = stages(workload, radio, mode);
    if (workload.openingStages() > 0 && choosesRelays(workload)) {
      // No rehearsal can tell what such nodes will choose, so each frame gets a whole stage.
      long frames = worstCase(workload, radio, mode) / radio.broadcastTime();
      return jitter + frames * timedStage(workload, radio, mac, mode);
    }
    if (workload.openingStages() > 0 || Exchanges.of(workload.firmware(), mode).hasTimedStages()) {
      return jitter + Math.max(1, stages.size()) * timedStage(workload, radio, mac, mode);
    }
    if (mac.isDeterministic() && jitter > 0 && stages.size() > 2) {
      // Jitter reorders the queues, so at each hop an estimate may wait for all that the node
      // relays.
      IntUnaryOperator relayed = node -> stages.stream().skip(1).mapToInt(in -> in[node]).sum();
      int busiest = IntStream.range(0, radio.topology().size()).map(relayed).max().orElseThrow();
      return jitter + (1 + (stages.size() - 1L) * busiest) * radio.broadcastTime();
    }

    // A rehearsal would not show how late a relay is that hears only the last of the repeats.
    if (mac.isDeterministic() && (choosesRelays(workload) || radio.attempts().hasRepeats())) {
      return jitter + worstCase(workload, radio, mode);
    }
    return rehearsed(workload, radio, mac, mode, jitter);
  }

  /**
   * Returns the part of a round's nanoseconds that goes to control frames, on a MAC without slots.
   * It is as long as each of the stages of the firmware's own plan.
   */
  public static long controlStage(Firmware firmware, int stages, long round) {
    return firmware.repairs().isPresent() ? round / (Math.max(1, stages) + 1) : 0;
  }

  /**
   * Returns a period in which that stage holds everyone's control frames, and the rest any plan.
   */
  private static long withControlStage(
      Workload workload, RadioModel radio, MacProtocol mac, RelayMode mode, long jitter) {
    long own = shortestPeriod(workload.under(0), radio, mac, mode, jitter) - jitter;
    long longest = own;
    for (int plan = 1; plan <= workload.firmware().standIns().size(); plan++) {
      // A rehearsal of each stand-in under contention would take minutes.
      double busier =
          (double) worstCase(workload.under(plan), radio, mode)
              / worstCase(workload.under(0), radio, mode);
      long needed =
          mac.isDeterministic()
              ? shortestPeriod(workload.under(plan), radio, mac, mode, jitter) - jitter
              : Math.round(own * busier);
      longest = Math.max(longest, needed);
    }
    RadioModel hellos =
        radio
            .resized(workload.controlBytes())
            .withAttempts(Attempts.uniform(radio.topology().size(), 0, Hello.COPIES - 1));
    long control =
        mac.isDeterministic() ? hellos.broadcastTime() : oneFrameEach(workload, hellos, mac);
    int stages = Math.max(1, stages(workload, radio, mode).size());
    return jitter + (stages + 1) * Math.max(control, (longest + stages - 1) / stages);
  }

  /**
   * Returns the traffic of each plan, and the control frames that a MAC with slots has to carry.
   */
  public static Repertoire repertoire(Workload workload, RadioModel radio, RelayMode mode) {
    List<Traffic> plans = new ArrayList<>();
    for (int plan = 0; plan <= workload.firmware().standIns().size(); plan++) {
      plans.add(traffic(workload.under(plan), radio, mode, true));
    }
    // A radio whose payloads have a fixed size gives control frames that size too.
    int bytes = radio.resized(workload.controlBytes()).payloadBytes();
    Repertoire.Control control = new Repertoire.Control(bytes, Hello.COPIES);
    return new Repertoire(plans, workload.firmware().repairs().map(any -> control));
  }

  /** Returns when the last frame of any round ends, with no loss, no batteries and ample time. */
  private static long rehearsed(
      Workload workload, RadioModel radio, MacProtocol mac, RelayMode mode, long jitter) {
    int nodes = radio.topology().size();
    Algorithm algorithm = workload.algorithm();
    boolean roundsAreAlike =
        mode == RelayMode.SYNC
            && mac.isDeterministic()
            && algorithm.batching().hasFixedFrames()
            && !algorithm.departures().contains(Departure.OWN_ALGORITHM);
    // Async relays take a round for each hop to get going.
    int warmUp = roundsAreAlike ? 0 : workload.firmware().depth();
    int watched = mac.isDeterministic() ? 0 : Math.min(MOST_REHEARSED_ROUNDS, REHEARSAL / nodes);
    int rounds = warmUp + 1 + watched;
    long ample = PATIENCE * worstCase(workload, radio, mode) + jitter;
    // The rehearsal's radio charges 1 for a broadcast, so its budgets count broadcasts.
    List<Double> counts =
        Arrays.stream(affordable(workload, radio)).asDoubleStream().boxed().toList();
    var rehearsed =
        new Workload(
            workload.model(),
            Optional.empty(),
            workload.algorithm(),
            workload.firmware().withRounds(Rounds.EVERY_ITERATION),
            counts,
            OptionalInt.empty(),
            List.of());
    var timing = new Timing(mode, rounds, ample, mac.isDeterministic() ? 0 : jitter, 0, 0);
    long[] latest = {radio.airtime() + timing.jitter()};
    new Simulation(rehearsed, radio.flawless(), mac, timing, 0)
        .trace(
            0,
            rounds,
            event -> {
              if (event.kind() == RadioEvent.Kind.SENT) {
                latest[0] = Math.max(latest[0], event.time() % ample);
              }
            });
    return latest[0] + jitter - timing.jitter();
  }

  /** Returns whether all frames fit their round, and give the same result in any order. */
  static boolean leavesOrderFree(Simulation simulation) {
    Workload workload = simulation.workload();
    Timing timing = simulation.timing();
    return workload.firmware().depth() <= MOST_HOPS_IN_ANY_ORDER
        && Collections.disjoint(
            workload.algorithm().departures(), Set.of(Departure.MAX_AGE, Departure.OWN_ALGORITHM))
        && (simulation.mac().schedulesSleep()
            || timing.period() >= worstCase(workload, simulation.radio(), timing.mode()));
  }

  private static boolean choosesRelays(Workload workload) {
    return workload.algorithm().departures().contains(Departure.CHOSEN_RELAYS);
  }

  /** A node cannot tell a lost sum from a late one, so each stage gets the time that all need. */
  private static long timedStage(
      Workload workload, RadioModel radio, MacProtocol mac, RelayMode mode) {
    Map<Integer, Integer> senders = new HashMap<>();
    for (PlannedFrame frame : workload.frames(mode, Optional.empty())) {
      frame.addressee().ifPresent(node -> senders.merge(node, 1, Integer::sum));
    }
    long alone = radio.broadcastTime();
    if (!senders.isEmpty()) {
      alone =
          Math.max(
              alone,
              radio.addressedTime(mac.isDeterministic() ? Collections.max(senders.values()) : 0));
    }
    if (mac.isDeterministic()) {
      return alone;
    }
    // Contention is taken to slow retries down as much as it does the broadcasts of all nodes.
    return Math.round((double) oneFrameEach(workload, radio, mac) * alone / radio.broadcastTime());
  }

  private static long oneFrameEach(Workload workload, RadioModel radio, MacProtocol mac) {
    return shortestPeriod(everyoneTalks(workload.model(), radio), radio, mac, RelayMode.SYNC, 0);
  }

  /** Returns plain ATC, in which every node broadcasts once in a round. */
  public static Workload everyoneTalks(DataModel model, RadioModel radio) {
    Diffusion plain =
        new Diffusion(new Diffusion.ByTable(), false, false, 1, 1, OptionalInt.empty());
    return Workload.unbudgeted(model, plain, Firmware.flooding(radio.topology(), 1));
  }

  /** Returns the nanoseconds in which the busiest nodes of all stages get their frames out. */
  static long worstCase(Workload workload, RadioModel radio, RelayMode mode) {
    long frames = 0;
    for (int[] stage : stages(workload, radio, mode)) {
      frames += Arrays.stream(stage).max().orElse(0);
    }
    return Math.max(1, frames) * radio.broadcastTime();
  }
}
