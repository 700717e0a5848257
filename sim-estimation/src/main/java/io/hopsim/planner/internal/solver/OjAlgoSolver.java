package io.hopsim.planner.internal.solver;

import io.hopsim.planner.internal.solver.LinearProgram.Variable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Mutate2D;

/**
 * Best-first branch and bound on ojAlgo's simplex. ojAlgo's own integer solver is not used: in
 * version 57.1.0 it calls a wrong answer optimal on about one small model of ours in twenty.
 *
 * <p>Most rows are tangents that are slack at any one point, so each relaxation starts from the
 * rows that were tight for its parent, and takes in others only when they are violated.
 */
public final class OjAlgoSolver implements MilpSolver {
  /** Beyond this many variables, a dense simplex gives no answer in any useful time. */
  private static final int LARGEST_MODEL = 6000;

  private static final double TOLERANCE = 1e-8;
  private static final double INTEGRALITY = 1e-6;

  /** A branch: its parent, with one more variable fixed after moving it by {@code distance}. */
  private record Branch(
      @Nullable Branch parent,
      int variable,
      int value,
      double distance,
      double bound,
      BitSet rows,
      long order) {}

  /** Keeps ojAlgo from printing a notice about hardware profiles to standard output. */
  static void silence() {
    System.setProperty("shut.up.ojAlgo", "true");
  }

  @Override
  public Answer solve(LinearProgram program, Start start, double gap, long millis) {
    silence();
    return program.variables.size() > LARGEST_MODEL
        ? new Answer(List.of(), 0, false)
        : new Search(program, millis).run(start.objective(), gap);
  }

  private static final class Search {
    private final LinearProgram program;
    private final long end;
    private final int size;
    private final int[][] columns;
    private final double[][] coefficients;
    private final double[] costs;

    /** By direction and variable, the summed rise in the bound per unit moved, and the count. */
    private final double[][] rises;

    private final int[][] tries;
    private double[] point;
    private boolean unsolved;

    Search(LinearProgram program, long millis) {
      this.program = program;
      end = System.nanoTime() + millis * 1_000_000;
      size = program.variables.size();
      columns = new int[program.rows.size()][];
      coefficients = new double[columns.length][];
      for (int row = 0; row < columns.length; row++) {
        Map<Integer, Double> terms = program.rows.get(row).terms();
        columns[row] = terms.keySet().stream().mapToInt(column -> column).toArray();
        coefficients[row] = terms.values().stream().mapToDouble(value -> value).toArray();
      }
      costs = each(Variable::cost);
      rises = new double[2][size];
      tries = new int[2][size];
      point = new double[size];
    }

    Answer run(double cutoff, double gap) {
      Queue<Branch> open =
          new PriorityQueue<>(
              Comparator.comparingDouble(Branch::bound)
                  .thenComparingLong(branch -> -branch.order()));
      open.add(new Branch(null, 0, 0, 0, 0, new BitSet(), 0));
      List<Double> best = List.of();
      double incumbent = cutoff;
      double abandoned = Double.POSITIVE_INFINITY;
      for (long made = 0;
          !open.isEmpty() && open.element().bound() < incumbent * (1 - gap) && millisLeft() > 0; ) {
        Branch branch = open.remove();
        BitSet rows = (BitSet) branch.rows().clone();
        double value = relax(branch, rows, incumbent);
        if (unsolved) {
          abandoned = Math.min(abandoned, branch.bound());
          continue;
        }
        learn(branch, Math.min(value, incumbent));
        int variable = value < incumbent ? chooseVariable() : -1;
        for (int side = 0; side < 2 && variable >= 0; side++) {
          double distance = Math.abs(side - point[variable]);
          open.add(new Branch(branch, variable, side, distance, value, rows, ++made));
        }
        if (value < incumbent && variable < 0) {
          incumbent = value;
          best = Arrays.stream(point).boxed().toList();
        }
      }
      double unexplored = open.isEmpty() ? incumbent : open.element().bound();
      double bound = Math.min(Math.min(incumbent, abandoned), unexplored);
      return new Answer(best, Double.isFinite(bound) ? bound : 0, millisLeft() <= 0);
    }

    /** Solves a branch's relaxation, or stops above the cutoff. Its tight rows stay in the set. */
    private double relax(Branch branch, BitSet rows, double cutoff) {
      while (true) {
        Optimisation.Result result = simplex(branch, rows);
        unsolved =
            !result.getState().isOptimal() && result.getState() != Optimisation.State.INFEASIBLE;
        if (!result.getState().isOptimal()) {
          return Double.POSITIVE_INFINITY;
        }
        point = IntStream.range(0, size).mapToDouble(result::doubleValue).toArray();
        double value = IntStream.range(0, size).mapToDouble(i -> costs[i] * point[i]).sum();
        if (value >= cutoff || !addViolated(rows)) {
          rows.stream().filter(row -> excess(row) < -1e-3).boxed().toList().forEach(rows::clear);
          return value;
        }
      }
    }

    /** Of rows on the same variables, as one node's tangents are, only the worst is added. */
    private boolean addViolated(BitSet rows) {
      Map<List<Integer>, Integer> worst = new HashMap<>();
      for (int row = rows.nextClearBit(0); row < columns.length; row = rows.nextClearBit(row + 1)) {
        if (excess(row) > TOLERANCE) {
          List<Integer> variables = Arrays.stream(columns[row]).boxed().toList();
          worst.merge(variables, row, (a, b) -> excess(a) >= excess(b) ? a : b);
        }
      }
      worst.values().forEach(rows::set);
      return !worst.isEmpty();
    }

    private double excess(int row) {
      double sum = 0;
      for (int i = 0; i < columns[row].length; i++) {
        sum += coefficients[row][i] * point[columns[row][i]];
      }
      return Math.max(program.rows.get(row).lower() - sum, sum - program.rows.get(row).upper());
    }

    private Optimisation.Result simplex(Branch branch, BitSet rows) {
      double[] lower = each(Variable::lower);
      double[] upper = each(Variable::upper);
      for (Branch step = branch; step.parent() != null; step = step.parent()) {
        lower[step.variable()] = step.value();
        upper[step.variable()] = step.value();
      }
      LinearSolver.Builder builder =
          LinearSolver.newBuilder(costs.clone()).lower(lower).upper(upper);
      // Every model has a last row, and the simplex needs at least one.
      rows.set(columns.length - 1);
      IntPredicate isEquality =
          row -> program.rows.get(row).lower() == program.rows.get(row).upper();
      fill(rows.stream().filter(isEquality).boxed().toList(), builder::equalities);
      fill(rows.stream().filter(isEquality.negate()).boxed().toList(), builder::inequalities);
      Optimisation.Options options = new Optimisation.Options();
      options.time_abort = Math.max(1, millisLeft());
      return builder.build(options).solve();
    }

    private double[] each(ToDoubleFunction<Variable> field) {
      return program.variables.stream().mapToDouble(field).toArray();
    }

    /** Rows have one finite side, or two that are equal. All are turned to read "at most". */
    private void fill(List<Integer> rows, Function<double[], Mutate2D> block) {
      if (rows.isEmpty()) {
        return;
      }
      Mutate2D matrix =
          block.apply(
              rows.stream()
                  .map(program.rows::get)
                  .mapToDouble(row -> Double.isFinite(row.upper()) ? row.upper() : -row.lower())
                  .toArray());
      for (int i = 0; i < rows.size(); i++) {
        int row = rows.get(i);
        double sign = Double.isFinite(program.rows.get(row).upper()) ? 1 : -1;
        for (int j = 0; j < columns[row].length; j++) {
          matrix.set(i, columns[row][j], sign * coefficients[row][j]);
        }
      }
    }

    private void learn(Branch branch, double value) {
      if (branch.parent() != null && Double.isFinite(value)) {
        rises[branch.value()][branch.variable()] +=
            Math.max(0, value - branch.bound()) / branch.distance();
        tries[branch.value()][branch.variable()]++;
      }
    }

    /** Returns the fractional variable that should raise both bounds most, or else -1. */
    private int chooseVariable() {
      int chosen = -1;
      double bestScore = 0;
      for (int i = 0; i < size; i++) {
        if (program.variables.get(i).integer()
            && Math.abs(point[i] - Math.rint(point[i])) > INTEGRALITY) {
          double score =
              (1e-9 + point[i] * expectedRise(0, i)) * (1e-9 + (1 - point[i]) * expectedRise(1, i));
          chosen = score > bestScore ? i : chosen;
          bestScore = Math.max(score, bestScore);
        }
      }
      return chosen;
    }

    /** A variable that has not been tried is taken to be promising, so that it soon is. */
    private double expectedRise(int side, int variable) {
      return tries[side][variable] == 0 ? 1 : rises[side][variable] / tries[side][variable];
    }

    private long millisLeft() {
      return (end - System.nanoTime()) / 1_000_000;
    }
  }
}
