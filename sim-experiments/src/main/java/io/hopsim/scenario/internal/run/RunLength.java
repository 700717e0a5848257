package io.hopsim.scenario.internal.run;

import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.site.NodeValues;
import io.hopsim.settings.Settings;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What ends a run in place of a count of iterations. With both, the earlier one does.
 *
 * @param duration simulated nanoseconds
 * @param counted whether the scenario sets run.iterations
 */
public record RunLength(Optional<Long> duration, Optional<Until> until, boolean counted) {

  /** How many batteries have to run flat. */
  public enum Until {
    /** One. */
    FIRST_DEATH,
    /** Those of half of the nodes. */
    HALF_DEAD;

    /** Returns that number in a network of this size. */
    public int deaths(int nodes) {
      return this == FIRST_DEATH ? 1 : (nodes + 1) / 2;
    }
  }

  /** Returns whether the number of iterations is known only once the plan is. */
  public boolean isOpen() {
    return duration.isPresent() || until.isPresent();
  }

  static RunLength of(NodeValues values, RadioModel radio) {
    Settings settings = values.settings();
    if (settings.has(RunKeys.UNTIL)
        && IntStream.range(0, radio.topology().size())
                .filter(node -> radio.battery(node).isPresent())
                .count()
            < settings.get(RunKeys.UNTIL).deaths(radio.topology().size())) {
      throw settings.problem(
          RunKeys.UNTIL, "too few nodes have a battery that could run flat; set battery.capacity");
    }
    if (settings.has(RunKeys.DURATION) && settings.has(RunKeys.ITERATIONS)) {
      values.warn(RunKeys.ITERATIONS, "has no effect; run.duration sets the length");
    }
    return new RunLength(
        settings.find(RunKeys.DURATION),
        settings.find(RunKeys.UNTIL),
        settings.has(RunKeys.ITERATIONS));
  }
}
