package io.hopsim.planner.internal.solver;

import java.nio.file.Path;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;

/** Writes a linear program for other solvers, through ojAlgo. */
public final class ModelFile {
  private ModelFile() {}

  /** Writes LP or free MPS, by the file's extension. */
  public static void write(LinearProgram program, Path file) {
    OjAlgoSolver.silence();
    // ojAlgo pads MPS fields to fixed widths only, so a long name needs a separator of its own.
    String suffix = file.toString().endsWith(".mps") ? " " : "";
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    for (LinearProgram.Variable variable : program.variables) {
      model
          .addVariable(variable.name() + suffix)
          .lower(variable.lower())
          .upper(variable.upper())
          .integer(variable.integer())
          .weight(variable.cost());
    }
    for (int i = 0; i < program.rows.size(); i++) {
      LinearProgram.Row row = program.rows.get(i);
      Expression expression = model.addExpression("c" + i);
      row.terms()
          .forEach((at, value) -> expression.set(model.getVariable(at), value.doubleValue()));
      if (Double.isFinite(row.lower())) {
        expression.lower(row.lower());
      }
      if (Double.isFinite(row.upper())) {
        expression.upper(row.upper());
      }
    }
    model.writeTo(file);
  }
}
