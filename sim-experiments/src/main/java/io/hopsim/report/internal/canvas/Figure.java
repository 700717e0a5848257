package io.hopsim.report.internal.canvas;

import io.hopsim.results.Outcome;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.text.TextUtils;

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
    int roomy = 4 * width;
    ChartRenderingInfo info = new ChartRenderingInfo(null);
    Graphics2D nowhere = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY).createGraphics();
    draw(nowhere, width, roomy, info);
    Rectangle2D plot = info.getPlotInfo().getDataArea();
    int height = (int) Math.round(roomy - plot.getHeight() + shape * plot.getWidth());
    Rectangle2D fitted =
        new Rectangle2D.Double(
            plot.getX(), plot.getY(), plot.getWidth(), plot.getHeight() - roomy + height);
    fit.accept(fitted);
    return new Layout(width, height, fitted);
  }

  void draw(Graphics2D canvas, int width, int height, ChartRenderingInfo info) {
    canvas.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    // Otherwise upright labels become outlines.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
    chart.draw(canvas, new Rectangle(width, height), info);
  }
}
