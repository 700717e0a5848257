package io.hopsim.planner;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** SCIP through OR-Tools. */
final class ScipSolver implements MilpSolver {
  /** Loads the native library, and returns whether that worked. */
  static boolean load() {
    try {
      Loader.loadNativeLibraries();
      return MPSolver.supportsProblemType(
          MPSolver.OptimizationProblemType.SCIP_MIXED_INTEGER_PROGRAMMING);
    } catch (RuntimeException | LinkageError e) {
      return false;
    }
  }

  @Override
  public Answer solve(LinearProgram program, Map<Integer, Double> start, double gap, long millis) {
    MPSolver solver = MPSolver.createSolver("SCIP");
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      List<MPVariable> variables = new ArrayList<>();
      MPObjective objective = solver.objective();
      for (LinearProgram.Variable variable : program.variables) {
        MPVariable made =
            solver.makeVar(variable.lower(), variable.upper(), variable.integer(), variable.name());
        objective.setCoefficient(made, variable.cost());
        variables.add(made);
      }
      for (LinearProgram.Row row : program.rows) {
        MPConstraint constraint = solver.makeConstraint(row.lower(), row.upper());
        row.terms()
            .forEach(
                (variable, coefficient) ->
                    constraint.setCoefficient(variables.get(variable), coefficient));
      }
      solver.setHint(
          start.keySet().stream().map(variables::get).toArray(MPVariable[]::new),
          start.values().stream().mapToDouble(Double::doubleValue).toArray());
      solver.setTimeLimit(millis);
      solver.setSolverSpecificParametersAsString(System.getProperty("scip", "").replace(';', '\n'));
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, 1e-8);
      MPSolver.ResultStatus status = solver.solve(parameters);
      boolean solved = status == MPSolver.ResultStatus.OPTIMAL;
      if (!solved && status != MPSolver.ResultStatus.FEASIBLE) {
        return new Answer(List.of(), 0, status == MPSolver.ResultStatus.NOT_SOLVED);
      }
      return new Answer(
          variables.stream().map(MPVariable::solutionValue).toList(),
          Math.max(0, objective.bestBound()),
          !solved);
    } finally {
      parameters.delete();
      solver.delete();
    }
  }
}
