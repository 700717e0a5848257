package io.hopsim.scenario.internal.plan;

import io.hopsim.planner.PlanningProblem;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.Blame;
import io.hopsim.settings.internal.NamedChoice;

/** The paper's problem, solved exactly. */
final class Milp extends NamedChoice implements Method {
  enum Formulation {
    TANGENT,
    MCCORMICK
  }

  static final Key<Double> GAP =
      Key.of("planner.gap", Values.SHARE, "0.000001", "The MILP stops this close to its bound.");
  static final Key<Formulation> FORMULATION =
      Key.of(
          "planner.formulation",
          Values.constant(Formulation.class),
          "tangent",
          "`mccormick` is the paper's own, much slower, form.");

  Milp() {
    super("milp", "The optimum of (P1).", GAP, FORMULATION);
  }

  @Override
  public Search prepare(Settings settings, PlanningProblem problem, Testbed testbed) {
    if (settings.get(FORMULATION) == Formulation.TANGENT) {
      return (planner, rivals) -> planner.milp(problem);
    }
    LpRounding.requirePaperForm(Blame.of(settings, FORMULATION), problem);
    return (planner, rivals) -> planner.mcCormick(problem);
  }

  @Override
  public double gap(Settings settings) {
    return settings.get(GAP);
  }
}
