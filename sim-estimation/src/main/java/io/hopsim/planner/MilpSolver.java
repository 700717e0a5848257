package io.hopsim.planner;

import io.hopsim.core.InputException;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** Solves a {@link LinearProgram}. Callers recompute what they take from an answer. */
interface MilpSolver {
  /** Below this many variables, ojAlgo is done before SCIP's native library has loaded. */
  int SMALL_MODEL = 120;

  /**
   * What a solver found.
   *
   * @param values the best solution; empty if there is none
   * @param bound the solver's lower bound on the optimum; zero if it has none
   */
  record Answer(List<Double> values, double bound, boolean timedOut) {}

  /**
   * Solves to a relative gap.
   *
   * @param start values of the integer variables in a feasible solution, or nothing
   */
  Answer solve(LinearProgram program, Map<Integer, Double> start, double gap, long millis);

  static MilpSolver choose(Planner.Solver wanted, LinearProgram program) {
    if (wanted == Planner.Solver.OJALGO
        || (wanted == Planner.Solver.AUTO && program.variables.size() < SMALL_MODEL)) {
      return new OjAlgoSolver();
    }
    if (ScipSolver.load()) {
      return new ScipSolver();
    }
    if (wanted == Planner.Solver.SCIP) {
      throw new InputException(
          "SCIP's native library is not available here: choose the solver auto or ojalgo");
    }
    LoggerFactory.getLogger(MilpSolver.class)
        .info("SCIP's native library is not available here, so ojAlgo does the planning");
    return new OjAlgoSolver();
  }
}
