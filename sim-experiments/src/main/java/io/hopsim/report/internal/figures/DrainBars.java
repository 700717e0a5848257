package io.hopsim.report.internal.figures;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.Style;
import io.hopsim.results.Outcome;
import io.hopsim.results.Summary;
import io.hopsim.results.internal.EnergyPart;
import io.hopsim.results.internal.Words;
import java.awt.Color;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.DefaultXYDataset;

/** Bars that are stacked from the parts of a drain. Each has its name above it, to save width. */
final class DrainBars {
  /** Beside a bar this many times its length, a bar's parts would be too thin to see. */
  private static final double MOST_SPREAD = 20;

  /** The share of its row that a bar fills. Its name has the rest. */
  private static final double THICKNESS = 0.42;

  private static final double ROW_SHAPE = 0.11;

  /**
   * One design or node.
   *
   * @param parts its energy per iteration, by part
   * @param remark what follows the total in its name
   */
  record Bar(
      String name, String variant, ToDoubleFunction<EnergyPart> parts, String unit, String remark) {
    double total() {
      return Stream.of(EnergyPart.values()).mapToDouble(parts).sum();
    }
  }

  /** A unit in which an energy has few digits, with its size in the unit of the results. */
  private record Unit(String name, double size) {
    static Unit fitting(double energy, String unit) {
      if (!unit.equals("J") || energy >= 1) {
        return new Unit(unit, 1);
      }
      return energy >= 1e-3 ? new Unit("mJ", 1e-3) : new Unit("\u00b5J", 1e-6);
    }

    String write(double energy) {
      return Summary.brief(energy / size) + " " + name;
    }
  }

  private final List<Bar> bars;
  private final boolean inShares;
  private final Unit unit;
  private final XYPlot plot;
  private final List<Figure.Mark> marks = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();

  DrainBars(List<Bar> bars) {
    this.bars = bars;
    DoubleSummaryStatistics totals =
        bars.stream().mapToDouble(Bar::total).filter(total -> total > 0).summaryStatistics();
    inShares =
        totals.getMax() > MOST_SPREAD * totals.getMin()
            || bars.stream().map(Bar::unit).distinct().count() > 1;
    unit = Unit.fitting(totals.getMax(), bars.get(0).unit());
    NumberAxis energy =
        inShares
            ? Style.axisUpTo("Share of the energy (%)", 100)
            : Style.axisUpTo(
                "Energy per iteration (" + unit.name() + ")", totals.getMax() / unit.size());
    NumberAxis places = Style.axis("");
    places.setRange(-0.15, bars.size());
    places.setVisible(false);
    plot = new XYPlot(new DefaultXYDataset(), energy, places, new XYLineAndShapeRenderer());
  }

  Figure figure(String name, String caption, Optional<Outcome> subject) {
    rows.add(List.of("bar", "part", "energy_per_iteration", "unit"));
    for (int index = 0; index < bars.size(); index++) {
      draw(bars.get(index), bars.size() - 1 - index);
    }
    LegendItemCollection legend = new LegendItemCollection();
    for (EnergyPart part : EnergyPart.values()) {
      if (bars.stream().anyMatch(bar -> bar.parts().applyAsDouble(part) > 0)) {
        legend.add(new LegendItem(part.noun(), colour(part)));
      }
    }
    plot.setFixedLegendItems(legend);
    JFreeChart chart = Style.chart(subject.map(Outcome::label).orElse(""), plot);
    plot.setRangeGridlinesVisible(false);
    plot.setDomainGridlinesVisible(false);
    double shape = ROW_SHAPE * bars.size();
    return new Figure(name, caption, chart, shape, subject, rows, marks, area -> {});
  }

  private void draw(Bar bar, double bottom) {
    double perTick = inShares ? bar.total() / 100 : unit.size();
    double left = 0;
    for (EnergyPart part : EnergyPart.values()) {
      double energy = bar.parts().applyAsDouble(part);
      rows.add(List.of(bar.name(), part.noun(), Double.toString(energy), bar.unit()));
      if (energy > 0) {
        double right = left + energy / perTick;
        plot.addAnnotation(
            new XYBoxAnnotation(left, bottom, right, bottom + THICKNESS, null, null, colour(part)));
        String value = written(energy, bar) + ", " + Words.percent(energy / bar.total());
        String tip = bar.name() + "\n" + part.noun() + ": " + value;
        marks.add(
            new Figure.Mark(
                (left + right) / 2,
                bottom + THICKNESS / 2,
                Map.of("variant", bar.variant(), "text", tip)));
        left = right;
      }
    }
    String text = Style.shortened(bar.name(), ": " + written(bar.total(), bar) + bar.remark());
    double inset = plot.getDomainAxis().getUpperBound() / 200;
    XYTextAnnotation label = new XYTextAnnotation(text, inset, bottom + THICKNESS + 0.03);
    label.setFont(Style.FONT);
    label.setPaint(Style.INK);
    label.setTextAnchor(TextAnchor.BOTTOM_LEFT);
    plot.addAnnotation(label);
  }

  private static String written(double energy, Bar bar) {
    return Unit.fitting(energy, bar.unit()).write(energy);
  }

  /** Talking is warm and the rest is cool or grey. Neighbours differ in greyscale too. */
  private static Color colour(EnergyPart part) {
    return new Color(
        switch (part) {
          case TRANSMIT -> 0xb34700;
          case RECEIVE -> 0xe69f00;
          case LISTEN -> 0xf0e442;
          case IDLE -> 0xcc79a7;
          case SLEEP -> 0x0072b2;
          case BASE -> 0x8ecdf0;
          case SAMPLE -> 0x009e73;
          case LEAKED -> 0xbbbbbb;
        });
  }
}
