package io.hopsim.choice;

import io.hopsim.firmware.CombinationRule;
import io.hopsim.settings.Choice;
import io.hopsim.settings.Settings;

/** A combination rule. A scenario names it as {@code weights.rule}. */
public interface RuleChoice extends Choice {
  /** Returns the rule that weighs the tables, and that the planner counts on. */
  CombinationRule rule(Settings settings);

  /** What nodes replace those weights by as they run. */
  enum Adaptation {
    /** Nothing. */
    NONE,
    /** The inverse of the variance that each origin estimates for itself. */
    BY_VARIANCE,
    /** The inverse of each source's mean squared distance from the node's own estimate. */
    BY_DISTANCE
  }

  /** Returns what nodes replace those weights by. */
  default Adaptation adaptation() {
    return Adaptation.NONE;
  }

  /** Returns whether they replace them at all. */
  default boolean isAdaptive() {
    return adaptation() != Adaptation.NONE;
  }
}
