package io.hopsim.planner.internal.solver;

import io.hopsim.core.InputException;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** Solves a {@link LinearProgram}. Callers recompute what they take from an answer. */
public interface MilpSolver {
  /** Below this many variables, ojAlgo is done before SCIP's native library has loaded. */
  int SMALL_MODEL = 150;

  /** The solver that is asked for. */
  enum Choice {
    AUTO,
    OJALGO,
    SCIP
  }

  /**
   * What a solver found.
   *
   * @param values the best solution; empty if there is none
   * @param bound the solver's lower bound on the optimum; zero if it has none
   */
  record Answer(List<Double> values, double bound, boolean timedOut) {}

  /** A solution that is already known: its integer variables and its objective. */
  record Start(Map<Integer, Double> values, double objective) {
    public static final Start NONE = new Start(Map.of(), Double.POSITIVE_INFINITY);
  }

  /** Solves to a relative gap. It need not return a solution that is no better than the start. */
  Answer solve(LinearProgram program, Start start, double gap, long millis);

  static MilpSolver choose(Choice wanted, LinearProgram program) {
    if (wanted == Choice.OJALGO
        || (wanted == Choice.AUTO && program.variables.size() < SMALL_MODEL)) {
      return new OjAlgoSolver();
    }
    if (ScipSolver.load()) {
      return new ScipSolver();
    }
    if (wanted == Choice.SCIP) {
      throw new InputException(
          "SCIP's native library is not available here: choose the solver auto or ojalgo");
    }
    LoggerFactory.getLogger(MilpSolver.class)
        .info("SCIP's native library is not available here, so ojAlgo does the planning");
    return new OjAlgoSolver();
  }
}
