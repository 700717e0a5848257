package io.hopsim.planner.internal.search;

import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Rounds;
import io.hopsim.model.DataModel;
import io.hopsim.planner.MsdGoal;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.theory.MsdTheory;
import io.hopsim.theory.internal.SteadyRound;
import io.hopsim.topology.Topology;
import java.util.Locale;
import java.util.Optional;

/**
 * What a search on the MSD is given: a problem, a goal, the rounds, any loss, and which MSD counts.
 */
public record MsdProblem(
    PlanningProblem planning,
    MsdGoal goal,
    Rounds rounds,
    Optional<MsdTheory.Loss> loss,
    TargetFor targetFor) {

  /** Which MSD of a steady round a search lowers, or holds to its target. */
  public enum TargetFor {
    /** The mean over the round. */
    MEAN,
    /** That of the round's worst iteration. */
    PEAK;

    /** Returns that MSD. */
    public double of(SteadyRound round) {
      return this == PEAK ? round.peak() : round.mean();
    }

    /** Puts a figure of this kind into words. */
    public String describe(double decibels) {
      return String.format(Locale.ROOT, "%s%.2f dB", this == PEAK ? "a peak of " : "", decibels);
    }
  }

  public MsdProblem with(Budget budget, MsdGoal other) {
    return new MsdProblem(on(planning.topology(), budget), other, rounds, loss, targetFor);
  }

  /** Returns the problem with only some links, none of which loses a frame. */
  MsdProblem lossless(Topology links) {
    return new MsdProblem(on(links, planning.budget()), goal, rounds, Optional.empty(), targetFor);
  }

  /** Returns the form that searches for relays use, under some budget. */
  public ScaledProblem scaled(Budget budget) {
    return new ScaledProblem(on(planning.topology(), budget));
  }

  public DataModel model() {
    return planning.weighting().model();
  }

  /** Returns the links, with the deliveries that the search counts on. */
  public Topology links() {
    return loss.map(MsdTheory.Loss::deliveries).orElse(planning.topology());
  }

  /** Returns whether a search may stop at this score, which it never may without a target. */
  public boolean reachesTarget(Score score) {
    return score.isWithin(goal.targetMsd().orElse(0));
  }

  private PlanningProblem on(Topology links, Budget budget) {
    return new PlanningProblem(links, planning.weighting(), budget, planning.limits());
  }
}
