package io.hopsim.scenario.internal.plan;

import io.hopsim.planner.Planner;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.settings.Settings;
import io.hopsim.settings.internal.Blame;
import io.hopsim.settings.internal.NamedChoice;

/** The paper's approximation. */
final class LpRounding extends NamedChoice implements Method {

  LpRounding() {
    super("lp-rounding", "The paper's Algorithm 1.");
  }

  @Override
  public Search prepare(Settings settings, PlanningProblem problem, Testbed testbed) {
    requirePaperForm(Blame.of(settings, PlanKeys.METHOD), problem);
    return (planner, rivals) -> planner.lpRounding(problem);
  }

  static void requirePaperForm(Blame blame, PlanningProblem problem) {
    blame.during(
        () -> {
          Planner.requirePaperForm(problem);
          return problem;
        });
  }
}
