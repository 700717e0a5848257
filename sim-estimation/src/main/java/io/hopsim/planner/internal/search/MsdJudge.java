package io.hopsim.planner.internal.search;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.model.DataModel;
import io.hopsim.planner.internal.routes.Deadline;
import io.hopsim.planner.internal.routes.WorkMeter;
import io.hopsim.theory.MsdTheory;
import io.hopsim.theory.Sensitivity;
import java.util.List;

/** Scores firmware by the exact theory, and charges a meter for the work. */
public final class MsdJudge {
  /** Steps of the error recursion to a steady state. Fewer do if all nodes take the same total. */
  private static final int STEPS = 80;

  private static final int STEPS_WITH_ONE_TOTAL = 25;

  // Operations for each node: in an iteration between two rounds, and to build its matrices.
  private static final double WORK_PER_SILENT_ITERATION = 60;
  private static final double SET_UP_WORK = 60_000;
  private static final double SET_UP_WORK_UNDER_LOSS = 180_000;

  private static final int SCORES_PER_SENSITIVITY = 3;

  /** A search that can score no more plans than this is not worth starting. */
  private static final int FEWEST_SCORES = 30;

  /** A slow plan is followed for this many times the cap, to tell it from a slower one. */
  private static final int OVERRUN = 20;

  private static final int LEAST_FOLLOWED = 1000;

  public final MsdProblem problem;
  public final WorkMeter meter;
  final ScoreCache cache;
  private double lastWork;

  public MsdJudge(MsdProblem problem, Deadline deadline) {
    this.problem = problem;
    meter = new WorkMeter(problem.goal().effort(), deadline);
    cache = new ScoreCache(this::score, meter);
  }

  /** Refuses a network on which the whole work would score too few plans like this one. */
  public void requireEnoughWork(Firmware typical) {
    if (FEWEST_SCORES * STEPS * theory(problem.model(), typical).work() >= meter.wholeWork()) {
      throw new InputException(NoPlan.TOO_LARGE);
    }
  }

  /** Scores firmware with the problem's step sizes and rounds. */
  Score score(Firmware firmware) {
    return score(problem.model(), firmware.withRounds(problem.rounds()));
  }

  /** Scores firmware with its own rounds, and a model's step sizes. */
  public Score score(DataModel model, Firmware firmware) {
    MsdTheory theory = theory(model, firmware);
    lastWork = work(theory, firmware);
    meter.charge(lastWork);
    return theory
        .steadyRound()
        .map(
            round ->
                new Score(excessIterations(theory, round.mean()), problem.targetFor().of(round)))
        .orElse(Score.DIVERGED);
  }

  /** Returns each node's best hold under a whole design. */
  public List<Integer> bestHolds(Firmware design) {
    return theory(modelFor(design), design).bestHolds();
  }

  /** Returns the problem's model with any step sizes that some firmware brings. */
  public DataModel modelFor(Firmware firmware) {
    return firmware.stepSizes().isEmpty()
        ? problem.model()
        : problem.model().withStepSizes(firmware.stepSizes()::get);
  }

  /** Returns how the MSD responds to each weight. */
  Sensitivity sensitivity(Firmware firmware) {
    meter.charge(SCORES_PER_SENSITIVITY * lastWork);
    return new Sensitivity(
        problem.model(),
        problem.loss().map(loss -> Sensitivity.onAverage(firmware, loss)).orElse(firmware));
  }

  private double work(MsdTheory theory, Firmware firmware) {
    double silentWork = (firmware.rounds().every() - 1) * WORK_PER_SILENT_ITERATION;
    double perStep = theory.work() + silentWork * firmware.size();
    if (problem.loss().isPresent()) {
      return STEPS * perStep + SET_UP_WORK_UNDER_LOSS * firmware.size();
    }
    boolean oneTotal =
        firmware.aggregation().isPresent() && problem.goal().mode() == RelayMode.SYNC;
    return (oneTotal ? STEPS_WITH_ONE_TOTAL : STEPS) * perStep + SET_UP_WORK * firmware.size();
  }

  private int excessIterations(MsdTheory theory, double msd) {
    if (problem.goal().maxIterations().isEmpty() || msd >= problem.model().initialMsd()) {
      return 0;
    }
    int cap = problem.goal().maxIterations().getAsInt();
    int limit = Math.max(OVERRUN * cap, LEAST_FOLLOWED);
    int iterations = theory.iterationsToConverge(msd, limit).orElse(limit);
    meter.charge(iterations * theory.work());
    return Math.max(0, iterations - cap);
  }

  private MsdTheory theory(DataModel model, Firmware firmware) {
    return new MsdTheory(
        model, firmware, problem.goal().mode(), MsdTheory.Order.EXACT, false, problem.loss());
  }
}
