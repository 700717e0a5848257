package io.hopsim.scenario.internal.plan;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Rounds;
import io.hopsim.planner.MsdGoal;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.planner.internal.design.DesignSpace;
import io.hopsim.planner.internal.design.DesignSpace.Freedom;
import io.hopsim.planner.internal.search.MsdProblem;
import io.hopsim.planner.internal.search.MsdProblem.TargetFor;
import io.hopsim.scenario.internal.protocol.ProtocolKeys;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.NamedChoice;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Planning for accuracy itself. */
final class MsdMethod extends NamedChoice implements Method {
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
  static final Key<TargetFor> TARGET_FOR =
      Key.of(
          "planner.target-for",
          Values.constant(TargetFor.class),
          "mean",
          "Whether the search and its target go by the mean MSD over a round, or by that of the"
              + " round's worst iteration. It makes `msd` the default method.");
  static final Key<Weights> PLANNED_WEIGHTS =
      Key.of(
          "planner.weights",
          Values.constant(Weights.class),
          "rule",
          "Whether the search also chooses the combination weights. Where frames are lost, the"
              + " default is `optimized`.");
  static final Key<Double> EFFORT =
      Key.of("planner.effort", Values.POSITIVE, "1", "Multiplies the work that the search may do.");

  MsdMethod() {
    super(
        "msd",
        "A search on the predicted MSD.",
        MAX_ITERATIONS,
        TARGET,
        TARGET_FOR,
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
    Set<Freedom> free = new HashSet<>(DesignKeys.chosen(settings, testbed));
    if (optimizesWeights(settings, testbed)) {
      free.add(Freedom.WEIGHTS);
    }
    MsdGoal goal =
        new MsdGoal(
            testbed.protocol().field().mode(),
            settings.find(MAX_ITERATIONS).stream().mapToInt(cap -> cap).findAny(),
            settings.find(TARGET).stream().mapToDouble(db -> StrictMath.pow(10, db / 10)).findAny(),
            free.contains(Freedom.WEIGHTS),
            settings.get(EFFORT));
    Optional<DesignSpace> space = DesignKeys.space(settings, testbed, Set.copyOf(free));
    // Chosen rounds report their last combination, unless the scenario says otherwise.
    boolean combined = free.contains(Freedom.ROUNDS) && !settings.has(ProtocolKeys.REPORT);
    Rounds rounds = combined ? new Rounds(1, Rounds.Report.COMBINED) : testbed.protocol().rounds();
    TargetFor targetFor = settings.get(TARGET_FOR);
    Diagnosis diagnosis = new Diagnosis(settings, testbed, free);
    return (planner, rivals) -> {
      MsdProblem asked = new MsdProblem(problem, goal, rounds, LinkLosses.of(testbed), targetFor);
      MsdTask task =
          new MsdTask(planner, asked.with(testbed.protocol().field().budget(), goal), space);
      try {
        return task.solve(rivals);
      } catch (InputException e) {
        throw diagnosis.explain(task, e);
      }
    };
  }

  private static boolean optimizesWeights(Settings settings, Testbed testbed) {
    if (settings.get(PLANNED_WEIGHTS) == Weights.OPTIMIZED) {
      return true;
    }
    return LinkLosses.exist(testbed)
        && !settings.has(PLANNED_WEIGHTS)
        && !settings.get(ProtocolKeys.RULE).isAdaptive();
  }

  /** Returns this method's name if a key is written that no other could honour. */
  static Optional<String> implied(Settings settings) {
    Stream<Key<?>> own =
        Stream.of(TARGET, TARGET_FOR, DesignKeys.CHOOSE, DesignKeys.COUNTS, DesignKeys.MINIMIZE);
    return own.anyMatch(settings::isWritten)
        ? Optional.of(new MsdMethod().name())
        : Optional.empty();
  }
}
