package io.hopsim.planner.internal.solver;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** SCIP through OR-Tools, in a process of its own. If that crashes, ojAlgo takes over. */
public final class ScipSolver implements MilpSolver {
  /**
   * With a good plan to start from, restarts, conflicts and long branching trials cost more than
   * they save.
   */
  private static final String SETTINGS =
      """
      misc/catchctrlc=FALSE
      numerics/feastol=1e-7
      presolving/maxrestarts=0
      conflict/enable=FALSE
      branching/relpscost/maxreliable=1
      separating/aggregation/freq=-1
      """;

  private boolean crashed;

  /** Returns whether this platform has SCIP's native library. */
  public static boolean load() {
    return ScipProcess.isAvailable();
  }

  @Override
  public Answer solve(LinearProgram program, Start start, double gap, long millis) {
    MPModelProto.Builder model = MPModelProto.newBuilder();
    for (LinearProgram.Variable variable : program.variables) {
      model
          .addVariableBuilder()
          .setLowerBound(variable.lower())
          .setUpperBound(variable.upper())
          .setIsInteger(variable.integer())
          .setObjectiveCoefficient(variable.cost());
    }
    for (LinearProgram.Row row : program.rows) {
      model
          .addConstraintBuilder()
          .setLowerBound(row.lower())
          .setUpperBound(row.upper())
          .addAllVarIndex(row.terms().keySet())
          .addAllCoefficient(row.terms().values());
    }
    if (!start.values().isEmpty()) {
      model
          .getSolutionHintBuilder()
          .addAllVarIndex(start.values().keySet())
          .addAllVarValue(start.values().values());
    }
    Optional<MPSolutionResponse> reply =
        crashed
            ? Optional.empty()
            : ScipProcess.solve(
                MPModelRequest.newBuilder()
                    .setModel(model)
                    .setSolverType(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
                    .setSolverTimeLimitSeconds(millis / 1000.0)
                    .setSolverSpecificParameters(SETTINGS + "limits/gap=" + gap)
                    .build());
    if (reply.isEmpty()) {
      if (!crashed) {
        LoggerFactory.getLogger(ScipSolver.class)
            .warn("SCIP crashed, so ojAlgo takes over; planner.solver=ojalgo goes there at once");
      }
      crashed = true;
      return new OjAlgoSolver().solve(program, start, gap, millis);
    }
    MPSolutionResponse response = reply.get();
    MPSolverResponseStatus status = response.getStatus();
    boolean timedOut =
        status == MPSolverResponseStatus.MPSOLVER_FEASIBLE
            || status == MPSolverResponseStatus.MPSOLVER_NOT_SOLVED;
    return new Answer(
        response.getVariableValueList(),
        response.getVariableValueCount() == 0 ? 0 : Math.max(0, response.getBestObjectiveBound()),
        timedOut);
  }
}
