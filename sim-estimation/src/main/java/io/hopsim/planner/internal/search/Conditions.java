package io.hopsim.planner.internal.search;

import io.hopsim.firmware.Rounds;
import io.hopsim.theory.MsdTheory;
import java.util.Optional;

/** What a search counts on besides the plan: when nodes talk, and which frames they lose. */
public record Conditions(Rounds rounds, Optional<MsdTheory.Loss> loss) {
  /** Those of the paper. */
  public static final Conditions IDEAL = new Conditions(Rounds.EVERY_ITERATION, Optional.empty());
}
