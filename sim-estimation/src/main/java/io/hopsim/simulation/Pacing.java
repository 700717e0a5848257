package io.hopsim.simulation;

import io.hopsim.agent.Diffusion;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Rounds;
import io.hopsim.firmware.Source;
import io.hopsim.radio.MacProtocol;
import io.hopsim.radio.RadioEvent;
import io.hopsim.radio.RadioModel;
import io.hopsim.simulation.internal.Workloads;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out how long an iteration has to be. */
public final class Pacing {
  /** Longer than any MAC should hold up a payload's frames, as a multiple of their air time. */
  private static final long PATIENCE = 200;

  /** How many node-iterations a MAC that draws lots is watched for. */
  private static final int REHEARSAL = 20_000;

  private Pacing() {}

  /**
   * Returns the most payloads that each node may send, in stages that have to follow one another.
   * Sync relays form one stage for each hop. Async relays wait for nothing, so they form one stage.
   */
  public static List<int[]> stages(Workload workload, RadioModel radio, RelayMode mode) {
    Firmware firmware = workload.firmware();
    if (firmware.aggregation().isPresent()) {
      return firmware.aggregation().get().stages();
    }
    List<Double> budgets = workload.peakBudgets();
    boolean chosenOnTheFly = choosesRelays(workload);
    int depth = mode == RelayMode.SYNC ? firmware.depth() + 1 : 1;
    List<int[]> stages = Stream.generate(() -> new int[firmware.size()]).limit(depth).toList();
    for (int node = 0; node < firmware.size(); node++) {
      int affordable = Budget.affordable(budgets.get(node), radio.broadcastCost(node));
      for (Source source : firmware.table(node)) {
        int first = mode == RelayMode.SYNC ? source.hops() : 0;
        // An estimate that is relayed by choice may come the long way round.
        int last = chosenOnTheFly && first > 0 ? Math.max(first, depth - 2) : first;
        for (int stage = first; stage <= last && source.sent(); stage++) {
          int room = chosenOnTheFly && stage > 0 ? affordable - 1 : affordable;
          stages.get(stage)[node] = Math.max(0, Math.min(room, stages.get(stage)[node] + 1));
        }
      }
    }
    return stages.stream()
        .filter(stage -> Arrays.stream(stage).anyMatch(count -> count > 0))
        .toList();
  }

  /**
   * Returns the shortest period, in nanoseconds, in which a MAC without slots gets an iteration's
   * frames out. It is measured in a rehearsal with no loss, no batteries and ample time.
   */
  public static long shortestPeriod(
      Workload workload, RadioModel radio, MacProtocol mac, RelayMode mode, long jitter) {
    List<int[]> stages = stages(workload, radio, mode);
    if (workload.firmware().aggregation().isPresent()) {
      return jitter
          + Math.max(1, stages.size())
              * (mac.isDeterministic() ? radio.airtime() : oneFrameEach(workload, radio, mac));
    }
    if (mac.isDeterministic() && jitter > 0 && stages.size() > 2) {
      // Jitter reorders the queues, so at each hop an estimate may wait for all that the node
      // relays.
      int busiest =
          IntStream.range(0, radio.topology().size())
              .map(node -> stages.stream().skip(1).mapToInt(stage -> stage[node]).sum())
              .max()
              .orElseThrow();
      return jitter + (1 + (stages.size() - 1L) * busiest) * radio.airtime();
    }
    long worstCase = worstCase(workload, radio, mode);
    if (mac.isDeterministic() && choosesRelays(workload)) {
      return jitter + worstCase;
    }
    int nodes = radio.topology().size();
    // Async relays take an iteration for each hop to get going.
    boolean repeats =
        mode == RelayMode.SYNC
            && mac.isDeterministic()
            && workload.algorithm() instanceof Diffusion
            && workload.algorithm().isBatchable();
    int rounds =
        (repeats ? 0 : workload.firmware().depth())
            + 1
            + (mac.isDeterministic() ? 0 : Math.min(200, REHEARSAL / nodes));
    long ample = PATIENCE * worstCase + jitter;
    // The rehearsal's radio charges 1 for a broadcast, so its budgets count broadcasts.
    List<Double> peaks = workload.peakBudgets();
    List<Double> counts =
        IntStream.range(0, nodes)
            .mapToObj(
                node -> (double) Budget.affordable(peaks.get(node), radio.broadcastCost(node)))
            .toList();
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

  private static boolean choosesRelays(Workload workload) {
    return workload.algorithm() instanceof Diffusion diffusion
        && diffusion.relaying() instanceof Diffusion.ByVariance;
  }

  /**
   * A node cannot tell a lost sum from a late one, so each stage gets the time that all would need.
   */
  private static long oneFrameEach(Workload workload, RadioModel radio, MacProtocol mac) {
    Diffusion plain =
        new Diffusion(new Diffusion.ByTable(), false, false, 1, 1, OptionalInt.empty());
    return shortestPeriod(
        Workloads.unbudgeted(workload.model(), plain, Firmware.flooding(radio.topology(), 1)),
        radio,
        mac,
        RelayMode.SYNC,
        0);
  }

  /** Returns the nanoseconds in which the busiest nodes of all stages get their frames out. */
  static long worstCase(Workload workload, RadioModel radio, RelayMode mode) {
    return Math.max(
            1,
            stages(workload, radio, mode).stream()
                .mapToLong(stage -> Arrays.stream(stage).max().orElse(0))
                .sum())
        * radio.airtime();
  }
}
