package io.hopsim.scenario.internal.plan;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Rounds;
import io.hopsim.planner.MsdGoal;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.planner.internal.search.Conditions;
import io.hopsim.planner.internal.search.DesignBrief;
import io.hopsim.scenario.internal.protocol.ProtocolKeys;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import io.hopsim.simulation.internal.Rehearsal;
import io.hopsim.theory.MsdTheory;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Planning for accuracy itself. */
record MsdMethod() implements Method {
  enum Weights {
    RULE,
    OPTIMIZED
  }

  static final Key<Integer> MAX_ITERATIONS =
      Key.of(
          "planner.max-iterations",
          Values.count(1, 100_000),
          "",
          "A cap on the predicted iterations to converge.");
  static final Key<Double> TARGET =
      Key.of(
          "planner.target-msd",
          Values.between(-1000, 1000, "dB"),
          "",
          "Finds the least energy that reaches this MSD. It makes `msd` the default method.");
  static final Key<Weights> PLANNED_WEIGHTS =
      Key.of(
          "planner.weights",
          Values.constant(Weights.class),
          "rule",
          "Whether the search also chooses the combination weights. Where frames are lost, the"
              + " default is `optimized`.");
  static final Key<Double> EFFORT =
      Key.of("planner.effort", Values.POSITIVE, "1", "Multiplies the work that the search may do.");

  @Override
  public String name() {
    return "msd";
  }

  @Override
  public String meaning() {
    return "A search on the predicted MSD.";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(
        MAX_ITERATIONS,
        TARGET,
        PLANNED_WEIGHTS,
        EFFORT,
        DesignKeys.CHOOSE,
        DesignKeys.COUNTS,
        DesignKeys.MINIMIZE);
  }

  @Override
  public boolean judgesMsd() {
    return true;
  }

  @Override
  public Search prepare(Settings settings, PlanningProblem problem, Testbed testbed) {
    Set<DesignBrief.Freedom> free = DesignKeys.freedoms(settings, testbed);
    boolean lossy = isLossy(testbed);
    boolean weighs =
        settings.get(PLANNED_WEIGHTS) == Weights.OPTIMIZED
            || free.contains(DesignBrief.Freedom.WEIGHTS)
            || (lossy
                && !settings.has(PLANNED_WEIGHTS)
                && !settings.get(ProtocolKeys.RULE).isAdaptive());
    MsdGoal goal =
        new MsdGoal(
            testbed.protocol().field().mode(),
            settings.find(MAX_ITERATIONS).stream().mapToInt(cap -> cap).findAny(),
            settings.find(TARGET).stream().mapToDouble(db -> StrictMath.pow(10, db / 10)).findAny(),
            weighs,
            settings.get(EFFORT));
    Optional<Function<Budget, DesignBrief>> brief =
        DesignKeys.brief(settings, testbed, free, weighs);
    Rounds given = testbed.protocol().rounds();
    Rounds rounds =
        free.contains(DesignBrief.Freedom.ROUNDS)
            ? new Rounds(
                1, settings.has(ProtocolKeys.REPORT) ? given.report() : Rounds.Report.COMBINED)
            : given;
    Refusal refusal = new Refusal(settings, testbed, free, weighs);
    return (planner, rivals) -> {
      Conditions conditions =
          new Conditions(rounds, lossy ? Optional.of(loss(testbed)) : Optional.empty());
      MsdTask task =
          new MsdTask(
              planner, problem, conditions, brief, testbed.protocol().field().budget(), goal);
      try {
        return task.solve(rivals);
      } catch (InputException e) {
        throw refusal.explain(task, e);
      }
    };
  }

  static boolean isLossy(Testbed testbed) {
    return !testbed.radio().isLossFree() || testbed.clocks().contends();
  }

  private static MsdTheory.Loss loss(Testbed testbed) {
    return testbed.clocks().contends()
        ? new MsdTheory.Loss(
            Rehearsal.deliveries(
                testbed.rehearsal(Firmware.flooding(testbed.radio().topology(), 1))),
            false)
        : new MsdTheory.Loss(
            testbed.radio().deliveries(),
            testbed.clocks().mac().isSlotted(),
            firmware -> Timetables.of(testbed, firmware));
  }

  /** Returns this method's name if a key is written that no other could honour. */
  static Optional<String> implied(Settings settings) {
    return Optional.of(new MsdMethod().name())
        .filter(
            any ->
                Stream.of(TARGET, DesignKeys.CHOOSE, DesignKeys.COUNTS, DesignKeys.MINIMIZE)
                    .anyMatch(settings::isWritten));
  }
}
