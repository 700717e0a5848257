package io.hopsim.study.internal.preparation;

import io.hopsim.agent.Diffusion;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.firmware.RelayMode;
import io.hopsim.scenario.internal.plan.Timetables;
import io.hopsim.simulation.Pacing;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Timing;
import io.hopsim.simulation.Workload;
import io.hopsim.theory.MsdTheory;
import java.util.Optional;

/** Whether the theory covers a case, and if so, the theory of it. */
public final class CaseTheory {
  /** Operations per iteration beyond which the theory would dominate a run: about 450 nodes. */
  public static final double MOST_WORK_PER_STEP = 5e6;

  /** Beyond these, even setting up the theory of an aggregation takes seconds. */
  private static final int LARGEST_SYNC_TREE = 5000;

  private static final int LARGEST_ASYNC_TREE = 500;

  private CaseTheory() {}

  /** Returns the theory of a case that has no {@link #obstacle}. */
  public static MsdTheory of(PreparedCase prepared, MsdTheory.Order order) {
    Workload workload = prepared.simulation().workload();
    return new MsdTheory(
        workload.model(),
        workload.firmware(),
        prepared.setup().mode(),
        order,
        workload.algorithm() instanceof Diffusion diffusion && diffusion.combineFirst(),
        prepared.setup().radio().isLossFree()
            ? Optional.empty()
            : Optional.of(
                new MsdTheory.Loss(
                    prepared.setup().radio().deliveries(),
                    prepared.simulation().mac().listensSelectively(),
                    firmware -> Timetables.of(prepared.simulation()))));
  }

  /** Returns what the case has that the theory does not cover. */
  public static Optional<String> obstacle(PreparedCase prepared) {
    return obstacle(prepared, prepared.hasBatteries());
  }

  static Optional<String> obstacleWhileAllLive(PreparedCase prepared) {
    return obstacle(prepared, prepared.simulation().workload().budgetHorizon().isPresent());
  }

  private static Optional<String> obstacle(PreparedCase prepared, boolean batteries) {
    Simulation simulation = prepared.simulation();
    Workload workload = simulation.workload();
    if (!prepared.setup().protocol().has(AlgorithmChoice.Feature.THEORY)
        || prepared.tables().isEmpty()
        || !(workload.algorithm() instanceof Diffusion diffusion)
        || diffusion.adaptiveWeights()
        || diffusion.refinements().weighsByDistance()) {
      return Optional.of(
          workload.algorithm() instanceof Diffusion any
                  && any.relaying() instanceof Diffusion.ByRotation
              ? "partial estimates"
              : "nodes that choose their own relays or weights");
    } else if (diffusion.refinements().normalized()
        || diffusion.refinements().bits() < Float.SIZE) {
      return Optional.of("NLMS or numbers of 16 bits");
    } else if (workload.firmware().aggregation().isPresent()
        && prepared.topology().size()
            > (simulation.timing().mode() == RelayMode.SYNC
                ? LARGEST_SYNC_TREE
                : LARGEST_ASYNC_TREE)) {
      return Optional.of("a tree of so many nodes");
    } else if (workload.firmware().aggregation().isPresent()
        && simulation.timing().mode() == RelayMode.ASYNC
        && !simulation.radio().isLossFree()) {
      return Optional.of("async sums on lossy links");
    } else if (workload.recording().isPresent()) {
      return Optional.of("recorded data");
    } else if (!workload.changes().isEmpty()) {
      return Optional.of("changes during the run");
    } else if (batteries) {
      return Optional.of("batteries");
    } else if (!simulation.mac().isDeterministic()
        || (simulation.radio().coverage().burstNanos() > 0 && !simulation.radio().isLossFree())) {
      return Optional.of("frames lost in collisions or bursts");
    } else if (!simulation.timing().hasCommonClock() || diffusion.maxAge().isPresent()) {
      return Optional.of("own clocks or a maximum age");
    }
    return Optional.empty();
  }

  /**
   * Slots always fit their period. The ideal MAC has to be rehearsed, which a large network feels.
   */
  public static boolean missesDeadlines(PreparedCase prepared) {
    Simulation simulation = prepared.simulation();
    Timing timing = simulation.timing();
    return !simulation.mac().sharesMedium()
        && timing.period()
            < Pacing.shortestPeriod(
                simulation.workload(),
                simulation.radio(),
                simulation.mac(),
                timing.mode(),
                timing.jitter());
  }
}
