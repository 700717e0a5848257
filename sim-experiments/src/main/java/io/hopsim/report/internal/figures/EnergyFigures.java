package io.hopsim.report.internal.figures;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.LineChart;
import io.hopsim.report.internal.canvas.LineChart.Kind;
import io.hopsim.report.internal.canvas.LineChart.Point;
import io.hopsim.report.internal.canvas.Palette;
import io.hopsim.report.internal.canvas.Sampling;
import io.hopsim.report.internal.canvas.Style;
import io.hopsim.report.internal.figures.DrainBars.Bar;
import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.internal.Cases;
import io.hopsim.results.internal.Digits;
import io.hopsim.results.internal.Drain;
import io.hopsim.results.internal.Ensemble;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.ValueAxis;

/** Where each design's energy goes, and which of its nodes pay most. */
public final class EnergyFigures {
  private static final int MOST_DESIGNS = 12;
  private static final int MOST_CASES = 4;

  /** The nodes that get a bar, besides the one that is best off. */
  private static final int WORST_NODES = 5;

  private static final int MOST_STEPS = 200;

  private EnergyFigures() {}

  /** Returns nothing where there are no batteries and only sending costs energy. */
  public static List<Figure> of(Palette palette, Ensemble ensemble, List<Outcome> details) {
    if (ensemble.cases().allMatch(outcome -> outcome.table(Sheet.ENERGY).rows() == 0)) {
      return List.of();
    }
    List<Figure> figures = new ArrayList<>();
    designs(ensemble).ifPresent(figures::add);
    lifetimes(palette, details).ifPresent(figures::add);
    List<Outcome> shown =
        details.stream()
            .filter(outcome -> Drain.ofNodes(outcome).stream().anyMatch(node -> node.total() > 0))
            .toList();
    int number = 0;
    for (Outcome outcome : Sampling.spread(shown, MOST_CASES)) {
      number++;
      figures.add(nodes("energy-nodes-" + number, outcome));
    }
    return figures;
  }

  private static Optional<Figure> designs(Ensemble ensemble) {
    List<Bar> all = ensemble.groups().stream().flatMap(group -> bar(group).stream()).toList();
    List<Bar> bars = Sampling.spread(all, MOST_DESIGNS);
    if (bars.stream().allMatch(bar -> bar.total() == 0)) {
      return Optional.empty();
    }
    String caption =
        "What the whole network loses in an iteration, by part"
            + (ensemble.isPooled() ? ", as a mean over the " + ensemble.noun() + "." : ".")
            + (bars.stream().allMatch(bar -> bar.remark().isEmpty())
                ? ""
                : " The days are projected, to the first flat battery. Any self-discharge is in the"
                    + " totals.");
    if (bars.size() < ensemble.groups().size()) {
      caption += " Only " + bars.size() + " of " + ensemble.groups().size() + " cases are drawn.";
    }
    return Optional.of(new DrainBars(bars).figure("energy-parts", caption, Optional.empty()));
  }

  /** Returns a group's mean drain, unless its parts are unknown. */
  private static Optional<Bar> bar(Ensemble.Group group) {
    List<Outcome> cases = group.draws().values().stream().filter(Cases::isOk).toList();
    List<Drain> drains = cases.stream().flatMap(each -> Drain.ofNetwork(each).stream()).toList();
    if (drains.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Bar(
            group.heading().label(),
            group.variant(),
            part -> drains.stream().mapToDouble(drain -> drain.of(part)).average().orElseThrow(),
            cases.get(0).text("energy_unit"),
            days(drains.stream().mapToDouble(Drain::days).average().orElseThrow())));
  }

  private static Figure nodes(String name, Outcome outcome) {
    List<Drain> all = Drain.ofNodes(outcome);
    List<Drain> shown = new ArrayList<>(all.subList(0, Math.min(WORST_NODES, all.size() - 1)));
    shown.add(all.get(all.size() - 1));
    List<Bar> bars = new ArrayList<>();
    for (Drain node : shown) {
      String unit = outcome.text("energy_unit");
      bars.add(
          new Bar("node " + node.node(), outcome.variant(), node::of, unit, days(node.days())));
    }
    boolean mortal = Double.isFinite(all.get(0).days());
    String which;
    if (shown.size() == all.size()) {
      which = "The nodes of " + outcome.label();
    } else if (mortal) {
      which = "The first " + WORST_NODES + " nodes of " + outcome.label() + " to die, and the last";
    } else {
      which =
          "The "
              + WORST_NODES
              + " nodes of "
              + outcome.label()
              + " that spend most, and the one that spends least";
    }
    String caption = which + (mortal ? ", with their projected lives." : ".");
    return new DrainBars(bars).figure(name, caption + " energy.csv has all.", Optional.of(outcome));
  }

  private static String days(double days) {
    return Double.isInfinite(days) ? "" : ", " + Digits.days(days) + " days";
  }

  /** Draws the share of the nodes that is left as the days pass. */
  private static Optional<Figure> lifetimes(Palette palette, List<Outcome> outcomes) {
    DoubleSummaryStatistics days =
        outcomes.stream()
            .flatMapToDouble(outcome -> outcome.table(Sheet.ENERGY).numbers("lifetime_days"))
            .summaryStatistics();
    if (days.getMax() <= days.getMin()) {
      return Optional.empty();
    }
    ValueAxis time = Style.axisFor("Days", days);
    if (!(time instanceof LogAxis)) {
      time = Style.axisUpTo("Days", days.getMax() * 1.01);
    }
    LineChart chart = new LineChart(palette, time, "Nodes with charge left (%)", Kind.CURVE);
    for (Outcome outcome : outcomes) {
      if (outcome.table(Sheet.ENERGY).rows() > 0) {
        chart.add(outcome, outcome.label(), survivors(outcome, time), List.of());
      }
    }
    return chart.figure(
        "node-lifetimes",
        "When each battery is projected to run flat, if no death changed what the others spend.");
  }

  private static List<Point> survivors(Outcome outcome, ValueAxis time) {
    int nodes = outcome.table(Sheet.ENERGY).rows();
    double[] days = outcome.table(Sheet.ENERGY).numbers("lifetime_days").sorted().toArray();
    List<Point> steps = new ArrayList<>();
    steps.add(new Point(time.getLowerBound(), 100, 0));
    for (int dead = 0; dead < days.length; dead++) {
      steps.add(new Point(days[dead], 100.0 * (nodes - dead) / nodes, 0));
      steps.add(new Point(days[dead], 100.0 * (nodes - dead - 1) / nodes, 0));
    }
    if (days.length < nodes) {
      steps.add(new Point(time.getUpperBound(), 100.0 * (nodes - days.length) / nodes, 0));
    }
    return Sampling.spread(steps, MOST_STEPS);
  }
}
