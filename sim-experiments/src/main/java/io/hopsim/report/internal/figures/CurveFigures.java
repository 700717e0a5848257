package io.hopsim.report.internal.figures;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.LineChart;
import io.hopsim.report.internal.canvas.LineChart.Kind;
import io.hopsim.report.internal.canvas.LineChart.Point;
import io.hopsim.report.internal.canvas.Palette;
import io.hopsim.report.internal.canvas.Style;
import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.NumberAxis;

/**
 * How the cases learn: MSD against iteration, simulated time and energy, and the nodes still up.
 */
public final class CurveFigures {
  private static final int MOST_POINTS = 400;

  /** A diverging curve is cut off here, so that the others can still be seen. */
  private static final double CEILING_DB = 60;

  /** A larger step between two iterations is a change of the scenario, and not noise. */
  private static final double JUMP_DB = 6;

  private final List<Outcome> outcomes;

  /** The iterations shown. A long flat tail would squeeze the part in which the cases differ. */
  private final int shown;

  private final Palette palette;

  private CurveFigures(Palette palette, List<Outcome> outcomes) {
    this.palette = palette;
    this.outcomes = outcomes;
    shown =
        Math.max(20, 2 * outcomes.stream().mapToInt(CurveFigures::lastMovement).max().orElse(0));
  }

  public static List<Figure> of(Palette palette, List<Outcome> outcomes) {
    CurveFigures figures = new CurveFigures(palette, outcomes);
    int iterations =
        outcomes.stream().mapToInt(outcome -> outcome.table(Sheet.CURVES).rows()).max().orElse(0);
    String cut =
        figures.shown < iterations
            ? " The first " + figures.shown + " of " + iterations + " iterations; the rest is flat."
            : "";
    boolean spends =
        outcomes.stream().anyMatch(outcome -> outcome.number("energy_per_iteration").orElse(0) > 0);
    List<Figure> drawn = new ArrayList<>();
    String byIteration = "Network MSD by iteration. Bands are 95% confidence intervals." + cut;
    figures
        .msd("iteration", "Iteration")
        .figure("msd-iteration", byIteration)
        .ifPresent(drawn::add);
    LineChart byTime = figures.msd("seconds", "Simulated time (s)");
    byTime.figure("msd-time", "The same curves by simulated time.").ifPresent(drawn::add);
    if (spends) {
      LineChart byEnergy = figures.msd("energy", "Energy used " + AxisTitles.energyUnit(outcomes));
      String caption = "The same curves by the energy that the network has used.";
      byEnergy.figure("msd-energy", caption).ifPresent(drawn::add);
    }
    if (outcomes.stream().anyMatch(CurveFigures::losesNodes)) {
      String caption = "Nodes that have neither failed nor run flat.";
      figures.survivors().figure("nodes-up", caption).ifPresent(drawn::add);
    }
    return drawn;
  }

  private static boolean losesNodes(Outcome outcome) {
    double nodes = outcome.number("nodes").orElse(0);
    return outcome.table(Sheet.CURVES).numbers("nodes_up").anyMatch(up -> up < nodes);
  }

  private LineChart msd(String column, String title) {
    NumberAxis axis = Style.axis(title);
    axis.setLowerMargin(0);
    axis.setUpperMargin(0);
    LineChart chart = new LineChart(palette, axis, "Network MSD (dB)", Kind.CURVE);
    for (Outcome outcome : outcomes) {
      List<Point> theory = points(outcome, column, "theory_msd_db", shown);
      chart.add(outcome, outcome.label(), points(outcome, column, "msd_db", shown), theory);
    }
    return chart;
  }

  private LineChart survivors() {
    LineChart chart =
        new LineChart(palette, Style.axis("Simulated time (s)"), "Nodes up", Kind.CURVE);
    chart.countWholes();
    for (Outcome outcome : outcomes) {
      List<Point> up = points(outcome, "seconds", "nodes_up", Integer.MAX_VALUE);
      chart.add(outcome, outcome.label(), up, List.of());
    }
    return chart;
  }

  /** Thins a long curve, but keeps both ends of its jumps, unless it is all jumps. */
  private static List<Point> points(Outcome outcome, String x, String y, int limit) {
    Table curve = outcome.table(Sheet.CURVES);
    int rows = Math.min(limit, curve.rows());
    int stride = 1 + rows / MOST_POINTS;
    double start = curve.numbers(y).findFirst().orElse(0);
    List<Point> points = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      double value = curve.number(y, row).orElse(Double.NaN);
      boolean jumps =
          row + 1 < rows && Math.abs(curve.number(y, row + 1).orElse(value) - value) > JUMP_DB;
      boolean jumped =
          row > 0 && Math.abs(curve.number(y, row - 1).orElse(value) - value) > JUMP_DB;
      if (curve.number(x, row).isPresent()
          && value < start + CEILING_DB
          && (row % stride == 0
              || row == rows - 1
              || ((jumps || jumped) && points.size() < 2 * MOST_POINTS + row / stride))) {
        double spread = y.equals("msd_db") ? curve.number("msd_ci_db", row).orElse(0) : 0;
        points.add(new Point(curve.number(x, row).getAsDouble(), value, spread));
      }
    }
    return points;
  }

  /** Returns the last iteration at which a curve is clearly away from its steady state. */
  private static int lastMovement(Outcome outcome) {
    Table curve = outcome.table(Sheet.CURVES);
    String column =
        curve.numbers("theory_msd_db").findAny().isPresent() ? "theory_msd_db" : "msd_db";
    double steady =
        outcome.number(column.equals("msd_db") ? "steady_msd_db" : column).orElse(Double.NaN);
    int row = curve.rows() - 1;
    while (row > 0
        && Math.abs(curve.number(column, row).orElse(Double.NaN) - steady)
            < 0.5
                + (column.equals("msd_db") ? 2.5 * curve.number("msd_ci_db", row).orElse(0) : 0)) {
      row--;
    }
    return row + 1;
  }
}
