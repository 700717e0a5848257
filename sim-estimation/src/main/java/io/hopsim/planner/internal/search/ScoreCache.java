package io.hopsim.planner.internal.search;

import io.hopsim.firmware.Firmware;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.planner.internal.routes.WorkMeter;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Remembers scores by who sends what, since a local search meets the same plans many times. */
final class ScoreCache {
  /** A look-up is charged too, so that a search among known plans still runs out of work. */
  private static final int WORK_PER_LOOK_UP = 60_000;

  private final Map<Long, Score> scores = new HashMap<>();
  private final Function<Firmware, Score> scorer;
  private final WorkMeter meter;

  ScoreCache(Function<Firmware, Score> scorer, WorkMeter meter) {
    this.scorer = scorer;
    this.meter = meter;
  }

  Score of(RoutePlan plan) {
    meter.charge(WORK_PER_LOOK_UP);
    return scores.computeIfAbsent(plan.signature(), key -> scorer.apply(plan.firmware()));
  }
}
