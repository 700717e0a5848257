package io.hopsim.report.internal.canvas;

import io.hopsim.results.Outcome;
import io.hopsim.results.Summary;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CrosshairState;
import org.jfree.chart.plot.DefaultDrawingSupplier;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Series with confidence bands, and the theory dashed over them. */
public final class LineChart {
  private static final double SHAPE = 0.66;
  private static final int MOST_MARKS = 80;
  private static final Shape DASH = new Rectangle2D.Double(-11, -0.25, 22, 0.5);

  /**
   * One point, with the half-width of its band.
   *
   * @param sweepPoint the case that it stands for; empty within a curve
   */
  public record Point(double x, double y, double spread, String sweepPoint) {
    public Point(double x, double y, double spread) {
      this(x, y, spread, "");
    }
  }

  /** How a series is drawn. */
  public enum Kind {
    CURVE,
    MARKED_CURVE,
    /** Markers with error bars, for categories, which have nothing between them. */
    POINTS
  }

  private final YIntervalSeriesCollection data = new YIntervalSeriesCollection();
  private final LegendItemCollection legend = new LegendItemCollection();
  private final List<Map<String, String>> labels = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();
  private final List<Figure.Mark> marks = new ArrayList<>();
  private final List<String> variants = new ArrayList<>();
  private final XYLineAndShapeRenderer renderer;
  private final Palette palette;
  private final XYPlot plot;
  private final Kind kind;
  private boolean hasTheory;

  /** Starts an empty chart. */
  public LineChart(Palette palette, ValueAxis x, String y, Kind kind) {
    this.palette = palette;
    this.kind = kind;
    renderer = kind == Kind.POINTS ? errorBars() : bands();
    plot =
        new XYPlot(data, x, Style.axis(y), renderer) {
          private static final long serialVersionUID = 1;

          @Override
          public boolean render(
              Graphics2D canvas,
              Rectangle2D area,
              int index,
              PlotRenderingInfo info,
              CrosshairState crosshair) {
            for (int series = 0; series < data.getSeriesCount(); series++) {
              label(canvas, labels.get(series));
              renderer.setDefaultSeriesVisible(false, false);
              renderer.setSeriesVisible(series, true, false);
              super.render(canvas, area, index, info, crosshair);
              renderer.setSeriesVisible(series, null, false);
              renderer.setDefaultSeriesVisible(true, false);
            }
            label(canvas, Map.of());
            return true;
          }
        };
    rows.add(List.of("series", "kind", x.getLabel(), y, "half-width"));
  }

  private static void label(Graphics2D canvas, Map<String, String> labels) {
    if (canvas instanceof Svg.Canvas svg) {
      svg.labels = labels;
    }
  }

  private static XYLineAndShapeRenderer errorBars() {
    XYErrorRenderer bars = new XYErrorRenderer();
    bars.setDrawXError(false);
    bars.setCapLength(8);
    return bars;
  }

  private static XYLineAndShapeRenderer bands() {
    DeviationRenderer bands = new DeviationRenderer(true, false);
    bands.setAlpha(0.2f);
    return bands;
  }

  /**
   * Adds a series in its variant's colour. With no simulated points, the theory stands in for them.
   */
  public void add(Outcome of, String label, List<Point> points, List<Point> theory) {
    int place = palette.place(of.variant(), variants.size());
    int sibling =
        palette.variants().size() == 1 ? 0 : Collections.frequency(variants, of.variant());
    variants.add(of.variant());
    if (points.isEmpty() && theory.isEmpty()) {
      return;
    }
    Color colour = Style.colour(place);
    Stroke stroke =
        Style.patterned(
            kind == Kind.CURVE ? place + sibling : sibling + place / Style.MOST_SERIES, 1.7);
    Shape marker =
        DefaultDrawingSupplier.DEFAULT_SHAPE_SEQUENCE[
            (place + 3 * sibling) % DefaultDrawingSupplier.DEFAULT_SHAPE_SEQUENCE.length];
    Map<String, String> tags =
        Map.of(
            "data-variant",
            Style.label(of.variant(), Integer.MAX_VALUE),
            "data-point",
            kind == Kind.CURVE ? Style.label(of.pointLabel(), Integer.MAX_VALUE) : "");
    List<Point> shown = points.isEmpty() ? theory : points;
    int series = addSeries(shown, colour, stroke, tags);
    renderer.setSeriesShape(series, marker);
    renderer.setSeriesShapesVisible(series, kind != Kind.CURVE || shown.size() == 1);
    String text = label + (points.isEmpty() ? " (theory)" : "");
    legend.add(
        kind == Kind.CURVE
            ? Style.lineKey(text, stroke, colour)
            : markerKey(text, marker, stroke, colour));
    if (!points.isEmpty() && !theory.isEmpty()) {
      int predicted = addSeries(theory, Style.INK, Style.dashed(0.6), tags);
      renderer.setSeriesShape(predicted, DASH);
      renderer.setSeriesShapesVisible(predicted, kind == Kind.POINTS);
      hasTheory = true;
    }
    tabulate(label, "simulated", points);
    tabulate(label, "theory", theory);
    for (Point point : Sampling.spread(shown, MOST_MARKS)) {
      String where = point.sweepPoint().isEmpty() ? "" : "\n" + point.sweepPoint();
      String value = Summary.brief(point.y()) + " at " + Summary.brief(point.x());
      Map<String, Object> facts = new HashMap<>();
      facts.put("variant", of.variant());
      facts.put("curve", kind == Kind.CURVE);
      facts.put("point", kind == Kind.CURVE ? of.pointLabel() : point.sweepPoint());
      facts.put("text", label + where + "\n" + value);
      marks.add(new Figure.Mark(point.x(), point.y(), facts));
    }
  }

  /**
   * Adds a level across the whole chart, for a variant that has no place on its horizontal axis.
   */
  public void addLevel(Outcome of, String label, double y) {
    Color colour = Style.colour(palette.place(of.variant(), variants.size()));
    variants.add(of.variant());
    addLevel(label, y, colour, Style.patterned(2, 1.7));
  }

  /** Marks only whole numbers on the vertical axis, of which it then shows at least two. */
  public void countWholes() {
    plot.getRangeAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    plot.getRangeAxis().setAutoRangeMinimumSize(2);
  }

  /** Adds a level that no variant can pass. */
  public void addLimit(String label, double y) {
    addLevel(label, y, Style.INK, Style.patterned(3, 0.8));
  }

  private void addLevel(String label, double y, Color colour, Stroke stroke) {
    plot.addRangeMarker(new ValueMarker(y, colour, stroke));
    Point start = new Point(plot.getDomainAxis().getLowerBound(), y, 0);
    addSeries(List.of(start), colour, Style.solid(1), Map.of());
    legend.add(Style.lineKey(label, stroke, colour));
    tabulate(label, "level", List.of(new Point(0, y, 0)));
  }

  /** Returns the figure, unless there is nothing in it. */
  public Optional<Figure> figure(String name, String caption) {
    if (hasTheory) {
      legend.add(
          Style.lineKey(
              "theory", kind == Kind.POINTS ? Style.solid(1) : Style.dashed(0.8), Style.INK));
    }
    plot.setFixedLegendItems(legend);
    if (data.getSeriesCount() == 0) {
      return Optional.empty();
    }
    JFreeChart chart = Style.chart("", plot);
    return Optional.of(
        new Figure(name, caption, chart, SHAPE, Optional.empty(), rows, marks, area -> {}));
  }

  private LegendItem markerKey(String text, Shape marker, Stroke stroke, Color colour) {
    LegendItem key = new LegendItem(Style.wrapped(text), null, null, null, marker, colour);
    key.setLine(new Line2D.Double(-11, 0, 11, 0));
    key.setLineStroke(stroke);
    key.setLinePaint(colour);
    key.setLineVisible(kind != Kind.POINTS);
    return key;
  }

  private void tabulate(String label, String source, List<Point> points) {
    for (Point point : points) {
      rows.add(
          Stream.of(label, source, point.x(), point.y(), point.spread())
              .map(String::valueOf)
              .toList());
    }
  }

  private int addSeries(List<Point> points, Color colour, Stroke stroke, Map<String, String> tags) {
    int index = data.getSeriesCount();
    YIntervalSeries series = new YIntervalSeries(index, false, true);
    for (Point point : points) {
      series.add(point.x(), point.y(), point.y() - point.spread(), point.y() + point.spread());
    }
    data.addSeries(series);
    labels.add(tags);
    renderer.setSeriesPaint(index, colour);
    renderer.setSeriesFillPaint(index, colour);
    renderer.setSeriesStroke(index, stroke);
    return index;
  }
}
