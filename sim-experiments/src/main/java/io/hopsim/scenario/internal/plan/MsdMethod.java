package io.hopsim.scenario.internal.plan;

import io.hopsim.firmware.RelayMode;
import io.hopsim.planner.MsdGoal;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import java.util.List;
import java.util.Optional;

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
          "Whether the search also chooses the combination weights.");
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
    return List.of(MAX_ITERATIONS, TARGET, PLANNED_WEIGHTS, EFFORT);
  }

  @Override
  public boolean judgesMsd() {
    return true;
  }

  @Override
  public Search prepare(Settings settings, PlanningProblem problem, RelayMode mode) {
    MsdGoal goal =
        new MsdGoal(
            mode,
            settings.find(MAX_ITERATIONS).stream().mapToInt(cap -> cap).findAny(),
            settings.find(TARGET).stream().mapToDouble(db -> StrictMath.pow(10, db / 10)).findAny(),
            settings.get(PLANNED_WEIGHTS) == Weights.OPTIMIZED,
            settings.get(EFFORT));
    return (planner, rivals) -> planner.msd(problem, goal, rivals);
  }

  /** Returns this method's name if a key is written that no other could honour. */
  static Optional<String> implied(Settings settings) {
    return Optional.of(new MsdMethod().name()).filter(any -> settings.isWritten(TARGET));
  }
}
