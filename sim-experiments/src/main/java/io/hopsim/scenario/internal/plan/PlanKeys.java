package io.hopsim.scenario.internal.plan;

import io.hopsim.planner.Planner;
import io.hopsim.scenario.internal.protocol.ProtocolKeys;
import io.hopsim.settings.Key;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.Menu;
import java.util.List;

/** The keys that all of the planner's methods share, with the list of those. */
public final class PlanKeys {

  public static final Key<Method> METHOD =
      Key.of(
              "planner.method",
              Menu.<Method>of(List.of(new Milp(), new LpRounding(), new MsdMethod())),
              "milp",
              "How to plan.")
          .when(ProtocolKeys.PLANNED)
          .impliedBy(MsdMethod::implied);
  public static final Key<Planner.Solver> SOLVER =
      Key.of(
              "planner.solver",
              Values.constant(Planner.Solver.class),
              "auto",
              "`auto` takes SCIP for all but tiny models, where it is available.")
          .when(ProtocolKeys.PLANNED);
  public static final Key<Long> TIME_LIMIT =
      Key.of(
              "planner.time-limit",
              new Syntax<>(
                  Values.DURATION.description(),
                  text ->
                      Values.DURATION.parser().apply(text.matches("[\\d.]+") ? text + "s" : text)),
              "60s",
              "For each plan.")
          .when(ProtocolKeys.PLANNED);
  public static final Key<String> STORED_PLANS =
      Key.of(
          "planner.stored-plans",
          new Syntax<>("a folder", text -> text),
          "",
          "The `plans` folder of earlier results. A problem that was solved there is not solved"
              + " again.");

  public static final List<Key<?>> ALL = List.of(METHOD, SOLVER, TIME_LIMIT, STORED_PLANS);

  private PlanKeys() {}
}
