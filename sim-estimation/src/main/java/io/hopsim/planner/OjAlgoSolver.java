package io.hopsim.planner;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;

/** ojAlgo's branch and bound, on one thread so that it is repeatable. */
final class OjAlgoSolver implements MilpSolver {
  /** Rows times columns. Beyond this, ojAlgo runs out of memory or time before its first answer. */
  private static final double LARGEST_MODEL = 2e7;

  static {
    // Otherwise ojAlgo prints a notice about hardware profiles to standard output.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  /** Writes LP or free MPS, by the file's extension. */
  static void write(LinearProgram program, Path file) {
    // ojAlgo pads MPS fields to fixed widths only, so a long name needs a separator of its own.
    translate(program, file.toString().endsWith(".mps") ? " " : "").writeTo(file);
  }

  private static ExpressionsBasedModel translate(LinearProgram program, String nameSuffix) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    for (LinearProgram.Variable variable : program.variables) {
      Variable made =
          model
              .addVariable(variable.name() + nameSuffix)
              .lower(variable.lower())
              .upper(variable.upper())
              .integer(variable.integer());
      if (variable.cost() != 0) {
        made.weight(variable.cost());
      }
    }
    for (int i = 0; i < program.rows.size(); i++) {
      LinearProgram.Row row = program.rows.get(i);
      Expression expression = model.addExpression("c" + i);
      row.terms()
          .forEach(
              (variable, coefficient) ->
                  expression.set(model.getVariable(variable), coefficient.doubleValue()));
      if (Double.isFinite(row.lower())) {
        expression.lower(row.lower());
      }
      if (Double.isFinite(row.upper())) {
        expression.upper(row.upper());
      }
    }
    return model;
  }

  @Override
  public Answer solve(LinearProgram program, Map<Integer, Double> start, double gap, long millis) {
    if ((double) program.rows.size() * program.variables.size() > LARGEST_MODEL) {
      return new Answer(List.of(), 0, false);
    }
    ExpressionsBasedModel model = translate(program, "");
    model.options.time_abort = millis;
    model.options.time_suffice = millis;
    model.options.integer(
        IntegerStrategy.newConfigurable()
            .withParallelism(() -> 1)
            .withGapTolerance(NumberContext.of(8, 9)));
    long began = System.nanoTime();
    Optimisation.Result result = model.minimise();
    boolean timedOut = (System.nanoTime() - began) / 1_000_000 >= millis;
    if (!result.getState().isFeasible()) {
      return new Answer(List.of(), 0, timedOut);
    }
    List<Double> values =
        IntStream.range(0, program.variables.size()).mapToObj(result::doubleValue).toList();
    return new Answer(
        values, result.getState().isOptimal() && !timedOut ? result.getValue() : 0, timedOut);
  }
}
