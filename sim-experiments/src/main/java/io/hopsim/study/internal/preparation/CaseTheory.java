package io.hopsim.study.internal.preparation;

import io.hopsim.agent.Departure;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.scenario.internal.plan.LinkLosses;
import io.hopsim.simulation.Pacing;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Timing;
import io.hopsim.simulation.Workload;
import io.hopsim.theory.MsdTheory;
import io.hopsim.theory.MsdTheory.Loss;
import java.util.List;
import java.util.Optional;

/** Whether the theory covers a case, and if so, the theory of it. */
public final class CaseTheory {
  /** Operations per iteration beyond which the theory would dominate a run: about 450 nodes. */
  public static final double MOST_WORK_PER_STEP = 5e6;

  private CaseTheory() {}

  /** Returns the theory of a case that has no {@link #obstacle}. */
  public static MsdTheory of(PreparedCase prepared, MsdTheory.Order order) {
    Simulation simulation = prepared.simulation();
    Optional<Loss> loss = LinkLosses.of(simulation);

    Workload workload = simulation.workload();
    boolean combinesFirst = prepared.departs(Departure.COMBINES_FIRST);
    return new MsdTheory(
        workload.model(), workload.firmware(), prepared.setup().mode(), order, combinesFirst, loss);
  }

  /** Returns the network's steady MSD by that theory, or NaN if it diverges. */
  public static double steadyMsd(PreparedCase prepared, MsdTheory.Order order) {
    return of(prepared, order).steadyState().map(MsdTheory::network).orElse(Double.NaN);
  }

  /** Returns whether the theory covers a case while all nodes live, and is quick to tune on. */
  static boolean canTune(PreparedCase prepared) {
    return obstacle(prepared).isEmpty()
        && of(prepared, MsdTheory.Order.EXACT).work() <= MOST_WORK_PER_STEP
        && !missesDeadlines(prepared);
  }

  /**
   * Returns what the case has that the theory does not cover, for as long as no battery is flat.
   */
  public static Optional<String> obstacle(PreparedCase prepared) {
    return obstacle(prepared, prepared.workload().budgetHorizon().isPresent());
  }

  /** As the other, told whether batteries have a say in what nodes do. */
  public static Optional<String> obstacle(PreparedCase prepared, boolean batteries) {
    Simulation simulation = prepared.simulation();
    Workload workload = simulation.workload();
    Optional<String> ofExchange =
        prepared.exchange().beyondTheory(!simulation.radio().isLossFree());
    if (prepared.departs(Departure.PARTIAL_ESTIMATES)) {
      return Optional.of("partial estimates");
    } else if (prepared.departs(Departure.OWN_ESTIMATOR)) {
      return Optional.of("estimators other than LMS");
    } else if (!prepared.setup().protocol().has(AlgorithmChoice.Feature.THEORY)
        || prepared.tables().isEmpty()
        || prepared.departs(
            Departure.OWN_ALGORITHM, Departure.VARIANCE_WEIGHTS, Departure.DISTANCE_WEIGHTS)) {
      return Optional.of("nodes that choose their own relays or weights");
    } else if (prepared.departs(Departure.NORMALIZED)
        || workload.algorithm().numberBits() < Float.SIZE) {
      return Optional.of("NLMS or numbers of 16 bits");
    } else if (ofExchange.isPresent()) {
      return ofExchange;
    } else if (workload.recording().isPresent()) {
      return Optional.of("recorded data");
    } else if (!workload.changes().isEmpty()) {
      return Optional.of("changes during the run");
    } else if (batteries) {
      return Optional.of("batteries");
    } else if (!simulation.mac().isDeterministic()
        || (simulation.radio().coverage().burstNanos() > 0 && !simulation.radio().isLossFree())) {
      return Optional.of("frames lost in collisions or bursts");
    } else if (!simulation.timing().hasCommonClock() || prepared.departs(Departure.MAX_AGE)) {
      return Optional.of("own clocks or a maximum age");
    }
    return obstacleOnLinks(prepared);
  }

  /**
   * Returns what keeps the links from delivering as their means and their retries would have it.
   */
  public static Optional<String> obstacleOnLinks(PreparedCase prepared) {
    if (!prepared.simulation().mac().keepsStep()) {
      return Optional.of("nodes that fall out of step");
    }
    if (prepared.radio().coverage().changesWithTime()) {
      return Optional.of("links that change over time");
    }
    return cutsRetries(prepared)
        ? Optional.of("retries that a node's budget cuts short")
        : Optional.empty();
  }

  static boolean cutsRetries(PreparedCase prepared) {
    List<Double> perRound =
        prepared.workload().budgets().stream().map(budget -> budget * prepared.every()).toList();
    return Pacing.cutsRetries(prepared.simulation(), perRound);
  }

  /** Slots always fit their period. The ideal MAC needs a rehearsal, slow on a large network. */
  public static boolean missesDeadlines(PreparedCase prepared) {
    Simulation simulation = prepared.simulation();
    if (simulation.mac().sharesMedium()) {
      return false;
    }
    Timing timing = simulation.timing();
    Workload workload = simulation.workload();
    long shortest =
        Pacing.shortestPeriod(
            workload, simulation.radio(), simulation.mac(), timing.mode(), timing.jitter());
    return timing.period() < shortest;
  }
}
