package io.hopsim.report.internal.canvas;

import io.hopsim.results.Outcome;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.text.NumberFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.axis.ValueTick;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/**
 * A chart with its caption and its data.
 *
 * @param name its file name without the extension
 * @param shape the height of its plot over the width
 * @param subject the one case that it shows, if so
 * @param fit is told the plot's size before the chart is drawn
 */
public record Figure(
    String name,
    String caption,
    JFreeChart chart,
    double shape,
    Optional<Outcome> subject,
    List<List<String>> data,
    List<Mark> marks,
    Consumer<Rectangle2D> fit) {
  /** A place in the chart's own units, with what the page knows about it. */
  public record Mark(double x, double y, Map<String, Object> facts) {}

  /** The chart at one width. */
  record Layout(int width, int height, Rectangle2D plot) {}

  /** A legend grows as it wraps, so the height follows from a first, roomy drawing. */
  Layout layOut(int width) {
    int roomy = 8 * width;
    Rectangle2D plot = fitTickLabels(width, roomy);
    ValueAxis y = chart.getXYPlot().getRangeAxis();
    double label = y.isVisible() ? Style.width(y.getLabel(), y.getLabelFont()) : 0;
    double plotHeight = Math.max(shape * plot.getWidth(), label);
    int height = (int) Math.round(roomy - plot.getHeight() + plotHeight);
    Rectangle2D fitted =
        new Rectangle2D.Double(
            plot.getX(), plot.getY(), plot.getWidth(), plot.getHeight() - roomy + height);
    fit.accept(fitted);
    return new Layout(width, height, fitted);
  }

  /**
   * Turns names that would collide upright, makes room for the last number, and returns the plot.
   */
  private Rectangle2D fitTickLabels(int width, int height) {
    ValueAxis x = chart.getXYPlot().getDomainAxis();
    x.setVerticalTickLabels(false);
    chart.setPadding(Style.PADDING);
    Rectangle2D plot = rehearse(width, height);
    if (x instanceof SymbolAxis names) {
      double room = plot.getWidth() / names.getSymbols().length;
      x.setVerticalTickLabels(
          Stream.of(names.getSymbols())
              .anyMatch(name -> Style.width(name + "  ", x.getTickLabelFont()) > room));
      return x.isVerticalTickLabels() ? rehearse(width, height) : plot;
    }
    double overhang = x.isVisible() ? lastLabelEnd(x, plot) - width : 0;
    if (overhang <= 0) {
      return plot;
    }
    RectangleInsets usual = Style.PADDING;
    chart.setPadding(
        new RectangleInsets(
            usual.getTop(), usual.getLeft(), usual.getBottom(), 2 * usual.getRight() + overhang));
    return rehearse(width, height);
  }

  private static double lastLabelEnd(ValueAxis x, Rectangle2D plot) {
    NumberFormat format =
        x instanceof LogAxis log
            ? log.getNumberFormatOverride()
            : ((NumberAxis) x).getNumberFormatOverride();
    double end = 0;
    for (Object each : x.refreshTicks(nowhere(), new AxisState(), plot, RectangleEdge.BOTTOM)) {
      if (each instanceof ValueTick tick && TickType.MAJOR.equals(tick.getTickType())) {
        double middle = x.valueToJava2D(tick.getValue(), plot, RectangleEdge.BOTTOM);
        double half = Style.width(format.format(tick.getValue()), x.getTickLabelFont()) / 2;
        end = Math.max(end, middle + half);
      }
    }
    return end;
  }

  private Rectangle2D rehearse(int width, int height) {
    ChartRenderingInfo info = new ChartRenderingInfo(null);
    draw(nowhere(), width, height, info);
    return info.getPlotInfo().getDataArea();
  }

  private static Graphics2D nowhere() {
    return new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY).createGraphics();
  }

  void draw(Graphics2D canvas, int width, int height, ChartRenderingInfo info) {
    canvas.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    // Otherwise upright labels become outlines.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
    chart.draw(canvas, new Rectangle(width, height), info);
  }
}
