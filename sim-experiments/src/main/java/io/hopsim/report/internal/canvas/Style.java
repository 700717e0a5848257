package io.hopsim.report.internal.canvas;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Stroke;
import java.awt.font.FontRenderContext;
import java.awt.geom.Line2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** The look that all figures share. Colours are Okabe and Ito's, and the viridis scale. */
public final class Style {
  public static final Font FONT = Fonts.load().deriveFont(12f);
  public static final Font SMALL = FONT.deriveFont(10f);
  public static final Color INK = new Color(0x222222);
  public static final Color FAINT = new Color(0xdddddd);

  private static final List<Color> PALETTE =
      IntStream.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x999999)
          .mapToObj(Color::new)
          .toList();
  private static final List<Color> VIRIDIS =
      IntStream.of(0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725).mapToObj(Color::new).toList();

  /** Titles and legends wrap, so this only keeps an absurd name from crowding out its plot. */
  private static final int LONGEST_LABEL = 240;

  private static final int LONGEST_CATEGORY = 32;

  /** The room for a line of text in the narrowest figure, beside a legend's key or an axis. */
  private static final double WIDEST_LINE = 280;

  private static final FontRenderContext METRICS = new FontRenderContext(null, true, true);

  static final RectangleInsets PADDING = new RectangleInsets(4, 2, 2, 12);

  /** How many series a figure can tell apart. */
  public static final int MOST_SERIES = PALETTE.size();

  private Style() {}

  public static Color colour(int series) {
    return PALETTE.get(series % PALETTE.size());
  }

  /** Returns the colour at a place from 0 to 1 on an ordered scale. */
  public static Color scale(double share) {
    double position = Math.max(0, Math.min(0.9999, share)) * (VIRIDIS.size() - 1);
    float[] low = VIRIDIS.get((int) position).getRGBColorComponents(null);
    float[] high = VIRIDIS.get((int) position + 1).getRGBColorComponents(null);
    float part = (float) (position % 1);
    return new Color(
        low[0] + part * (high[0] - low[0]),
        low[1] + part * (high[1] - low[1]),
        low[2] + part * (high[2] - low[2]));
  }

  public static Stroke solid(double width) {
    return new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  }

  public static Stroke dashed(double width) {
    return dashed(width, 5, 4);
  }

  private static Stroke dashed(double width, float... dashes) {
    return new BasicStroke(
        (float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }

  /** Returns one of several patterns, so that lines differ in greyscale too. */
  static Stroke patterned(int pattern, double width) {
    float[][] dashes = {{7, 2.5f}, {2, 2}, {8, 2, 2, 2}, {13, 3}, {4, 4}};
    int place = pattern % (dashes.length + 1);
    return place == 0 ? solid(width) : dashed(width, dashes[place - 1]);
  }

  /** Returns an axis for these values, which is logarithmic if they span decades. */
  public static ValueAxis axisFor(String title, DoubleSummaryStatistics values) {
    if (!(values.getMin() > 0 && values.getMax() > 20 * values.getMin())) {
      return axis(title);
    }
    LogAxis axis = styled(new LogAxis(label(title)));
    axis.setSmallestValue(values.getMin() / 2);
    axis.setRange(values.getMin() / 1.3, values.getMax() * 1.3);
    axis.setTickUnit(
        new NumberTickUnit(Math.ceil(Math.log10(values.getMax() / values.getMin()) / 6)));
    axis.setNumberFormatOverride(axis(title).getNumberFormatOverride());
    axis.setMinorTickMarksVisible(true);
    return axis;
  }

  /** Returns users' text at a length that fits, without the characters that XML cannot hold. */
  public static String label(String text, int longest) {
    int[] points = text.replaceAll("[\\p{Cc}\\p{Cs}\\ufffe\\uffff]", " ").codePoints().toArray();
    // The end of an address is what tells it from its neighbours.
    return points.length <= longest
        ? new String(points, 0, points.length)
        : new String(points, 0, longest / 3)
            + "\u2026"
            + new String(points, points.length - 2 * longest / 3, 2 * longest / 3);
  }

  public static String label(String text) {
    return label(text, LONGEST_LABEL);
  }

  public static NumberAxis axis(String title) {
    NumberAxis axis = styled(new NumberAxis(label(title)));
    axis.setAutoRangeIncludesZero(false);
    axis.setNumberFormatOverride(
        new DecimalFormat("0.############", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    return axis;
  }

  /**
   * Returns an axis from 0 to a round end. A long end would make the axis space its ticks widely.
   */
  public static NumberAxis axisUpTo(String title, double largest) {
    NumberAxis axis = axis(title);
    MathContext up = new MathContext(2, RoundingMode.UP);
    axis.setRange(0, BigDecimal.valueOf(largest).round(up).doubleValue());
    return axis;
  }

  public static NumberAxis categories(String title, List<String> names) {
    SymbolAxis axis =
        styled(
            new SymbolAxis(
                label(title),
                names.stream().map(name -> label(name, LONGEST_CATEGORY)).toArray(String[]::new)));
    axis.setGridBandsVisible(false);
    return axis;
  }

  public static JFreeChart chart(String title, XYPlot plot) {
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setDomainGridlinePaint(FAINT);
    plot.setRangeGridlinePaint(FAINT);
    plot.setDomainGridlineStroke(solid(0.5));
    plot.setRangeGridlineStroke(solid(0.5));
    JFreeChart chart =
        new JFreeChart(title.isEmpty() ? null : label(title), FONT.deriveFont(13f), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(PADDING);
    chart.getLegend().setItemFont(FONT);
    chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 3, 2, 14));
    // An axis cannot wrap its label, but a title below it can.
    String below = plot.getDomainAxis().getLabel();
    if (width(below, FONT) > WIDEST_LINE) {
      TextTitle wrapping = new TextTitle(below, FONT);
      wrapping.setPaint(INK);
      wrapping.setPosition(RectangleEdge.BOTTOM);
      chart.addSubtitle(wrapping);
      plot.getDomainAxis().setLabel("");
    }
    return chart;
  }

  public static double width(String text, Font font) {
    return font.getStringBounds(text, METRICS).getWidth();
  }

  /** Shortens a text until it fits on one line of the narrowest figure, before an ending. */
  public static String shortened(String name, String ending) {
    int longest = LONGEST_LABEL;
    while (longest > 0 && width(label(name, longest) + ending, FONT) > WIDEST_LINE) {
      longest--;
    }
    return label(name, longest) + ending;
  }

  /** Breaks a legend's text into lines that fit, after a space where there is one. */
  static String wrapped(String text) {
    StringBuilder lines = new StringBuilder();
    int start = 0;
    for (int point : label(text).codePoints().toArray()) {
      if (width(lines.substring(start) + Character.toString(point), FONT) > WIDEST_LINE) {
        int space = lines.lastIndexOf(" ");
        int end = space > start ? space + 1 : lines.length();
        lines.insert(end, '\n');
        start = end + 1;
      }
      lines.appendCodePoint(point);
    }
    return lines.toString();
  }

  public static LegendItem lineKey(String text, Stroke stroke, Color colour) {
    return new LegendItem(
        wrapped(text), null, null, null, new Line2D.Double(-11, 0, 11, 0), stroke, colour);
  }

  private static <A extends ValueAxis> A styled(A axis) {
    axis.setLabelFont(FONT);
    axis.setTickLabelFont(FONT.deriveFont(11f));
    axis.setTickLabelInsets(new RectangleInsets(5, 8, 5, 6));
    axis.setLabelPaint(INK);
    axis.setTickLabelPaint(INK);
    return axis;
  }
}
