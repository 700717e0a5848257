package io.hopsim.scenario.internal.run;

import java.util.List;
import java.util.Optional;

/**
 * The terms on which a case is compared with others.
 *
 * @param msdDb the steady MSD to tune to, in place of the first variant's
 * @param levelDb the common level, in place of that at which the most accurate variant converges
 * @param over the swept keys to average over
 */
public record Comparison(
    Terms terms, Optional<Double> msdDb, Optional<Double> levelDb, List<String> over) {
  /** How step sizes are chosen. */
  public enum Terms {
    /** As the scenario gives them. */
    EQUAL_STEP,
    /** Scaled to one steady MSD. */
    EQUAL_MSD,
    /** Scaled to the lowest steady MSD. */
    BEST_STEP
  }
}
