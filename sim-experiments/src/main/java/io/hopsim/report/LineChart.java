package io.hopsim.report;

import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.DefaultDrawingSupplier;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Series with confidence bands, and the theory dashed over them. */
final class LineChart {
  /** One point, with the half-width of its band. */
  record Point(double x, double y, double spread) {}

  /** How a series is drawn. */
  enum Kind {
    CURVE,
    MARKED_CURVE,
    /** Markers with error bars, for categories, which have nothing between them. */
    POINTS
  }

  private static final int HEIGHT = 370;
  private static final Shape DASH = new Rectangle2D.Double(-11, -0.25, 22, 0.5);

  private final YIntervalSeriesCollection data = new YIntervalSeriesCollection();
  private final XYLineAndShapeRenderer renderer;
  private final LegendItemCollection legend = new LegendItemCollection();
  private final XYPlot plot;
  private final Kind kind;
  private boolean hasTheory;
  private int count;

  LineChart(NumberAxis x, String y, Kind kind) {
    this.kind = kind;
    renderer = kind == Kind.POINTS ? errorBars() : bands();
    plot = new XYPlot(data, x, Style.axis(y), renderer);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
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

  /** Adds a series in the next colour. With no simulated points, the theory stands in for them. */
  void add(String label, List<Point> points, List<Point> theory) {
    Color colour = Style.colour(count);
    Shape marker = DefaultDrawingSupplier.DEFAULT_SHAPE_SEQUENCE[count++ % Style.MOST_SERIES];
    if (points.isEmpty() && theory.isEmpty()) {
      return;
    }
    int series = addSeries(points.isEmpty() ? theory : points, colour, Style.solid(1.7));
    renderer.setSeriesShape(series, marker);
    renderer.setSeriesShapesVisible(series, kind != Kind.CURVE || data.getItemCount(series) == 1);
    String text = label + (points.isEmpty() ? " (theory)" : "");
    legend.add(
        kind != Kind.CURVE
            ? new LegendItem(Style.label(text), null, null, null, marker, colour)
            : Style.lineKey(text, Style.solid(2.5), colour));
    if (!points.isEmpty() && !theory.isEmpty()) {
      int predicted = addSeries(theory, Style.INK, Style.dashed(0.9));
      renderer.setSeriesShape(predicted, DASH);
      renderer.setSeriesShapesVisible(predicted, kind == Kind.POINTS || theory.size() == 1);
      hasTheory = true;
    }
  }

  /** Returns the figure, unless there is nothing in it. */
  Optional<Figure> figure(String name, String caption) {
    if (hasTheory) {
      legend.add(
          Style.lineKey(
              "exact theory", kind == Kind.POINTS ? Style.solid(1) : Style.dashed(1), Style.INK));
    }
    plot.setFixedLegendItems(legend);
    return data.getSeriesCount() == 0
        ? Optional.empty()
        : Optional.of(new Figure(name, caption, Style.chart("", plot), HEIGHT + 8 * count));
  }

  private int addSeries(List<Point> points, Color colour, Stroke stroke) {
    int index = data.getSeriesCount();
    YIntervalSeries series = new YIntervalSeries(index, false, true);
    points.forEach(
        point ->
            series.add(
                point.x(), point.y(), point.y() - point.spread(), point.y() + point.spread()));
    data.addSeries(series);
    renderer.setSeriesPaint(index, colour);
    renderer.setSeriesFillPaint(index, colour);
    renderer.setSeriesStroke(index, stroke);
    return index;
  }
}
