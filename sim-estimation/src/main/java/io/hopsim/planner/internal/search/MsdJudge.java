package io.hopsim.planner.internal.search;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.model.DataModel;
import io.hopsim.planner.MsdGoal;
import io.hopsim.planner.internal.routes.Deadline;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.theory.MsdTheory;
import io.hopsim.theory.Sensitivity;
import java.util.HashMap;
import java.util.Map;

/** Scores plans by the exact theory, remembers its verdicts, and meters the work that they take. */
final class MsdJudge {
  /** Arithmetic operations at effort 1: about twenty seconds on a large network. */
  private static final double WORK = 3e10;

  private static final int STEPS_PER_STEADY_STATE = 80;
  private static final int STEPS_WITH_ONE_TOTAL = 25;
  private static final int PER_OWN_BLOCK = 60;

  /** Building tables and matrices, per node, in the same unit. */
  private static final int OVERHEAD = 60_000;

  /** How far past the cap a slow plan is followed, to tell it from a slower one. */
  private static final int OVERRUN = 20;

  /** Lower is better: first the iterations beyond the cap, then the steady MSD. */
  record Score(int excessIterations, double msd) {
    static final Score DIVERGED = new Score(Integer.MAX_VALUE, Double.POSITIVE_INFINITY);

    boolean beats(Score other) {
      return excessIterations != other.excessIterations
          ? excessIterations < other.excessIterations
          : msd < other.msd * (1 - 1e-7);
    }
  }

  private final DataModel model;
  private final MsdGoal goal;
  private final Conditions conditions;
  private final Deadline deadline;
  private final Map<Long, Score> verdicts = new HashMap<>();
  private double workDone;
  private double workLimit;
  private double lastWork;
  private double lastShare;

  MsdJudge(DataModel model, MsdGoal goal, Conditions conditions, Deadline deadline) {
    this.conditions = conditions;
    this.model = model;
    this.goal = goal;
    this.deadline = deadline;
  }

  /** Returns whether a search could judge enough plans like this one to be worth starting. */
  boolean canSearch(Firmware firmware) {
    return 30 * STEPS_PER_STEADY_STATE * theory(model, firmware).work() < WORK * goal.effort();
  }

  /** Allows the next search this share of the whole work. */
  void allow(double share) {
    lastShare = share;
    workLimit = workDone + share * WORK * goal.effort();
  }

  void allowAgain() {
    allow(lastShare);
  }

  boolean capsIterations() {
    return goal.maxIterations().isPresent();
  }

  boolean isExhausted() {
    return workDone >= workLimit || deadline.isOver();
  }

  Score score(RoutePlan draft) {
    workDone += OVERHEAD;
    return verdicts.computeIfAbsent(draft.signature(), key -> score(draft.firmware()));
  }

  Score score(Firmware firmware) {
    return score(model, firmware.withRounds(conditions.rounds()));
  }

  /** Scores firmware that has rounds of its own, with other step sizes. */
  Score score(DataModel stepped, Firmware firmware) {
    MsdTheory theory = theory(stepped, firmware);
    boolean oneTotal =
        firmware.aggregation().isPresent()
            && goal.mode() == RelayMode.SYNC
            && conditions.loss().isEmpty();
    lastWork =
        (oneTotal ? STEPS_WITH_ONE_TOTAL : STEPS_PER_STEADY_STATE)
                * (theory.work()
                    + (firmware.rounds().every() - 1.0) * PER_OWN_BLOCK * firmware.size())
            + (conditions.loss().isEmpty() ? 1.0 : 3.0) * OVERHEAD * firmware.size();
    workDone += lastWork;
    return theory
        .steadyState()
        .map(MsdTheory::network)
        .map(msd -> new Score(excessIterations(theory, msd), msd))
        .orElse(Score.DIVERGED);
  }

  Sensitivity sensitivity(Firmware firmware) {
    workDone += 3 * lastWork;
    return new Sensitivity(
        model,
        conditions.loss().map(loss -> Sensitivity.onAverage(firmware, loss)).orElse(firmware));
  }

  void charge(double work) {
    workDone += work;
  }

  boolean isLossy() {
    return conditions.loss().isPresent();
  }

  double effort() {
    return goal.effort();
  }

  private int excessIterations(MsdTheory theory, double msd) {
    if (goal.maxIterations().isEmpty() || msd >= model.initialMsd()) {
      return 0;
    }
    int cap = goal.maxIterations().getAsInt();
    int limit = OVERRUN * Math.max(cap, 50);
    int iterations = theory.iterationsToConverge(msd, limit).orElse(limit);
    workDone += iterations * theory.work();
    return Math.max(0, iterations - cap);
  }

  private MsdTheory theory(DataModel stepped, Firmware firmware) {
    return new MsdTheory(
        stepped, firmware, goal.mode(), MsdTheory.Order.EXACT, false, conditions.loss());
  }
}
