package io.hopsim.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/** The look that all figures share. Colours are Okabe and Ito's, and the viridis scale. */
final class Style {
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final Font SMALL = FONT.deriveFont(10f);
  static final Color INK = new Color(0x222222);
  static final Color FAINT = new Color(0xdddddd);

  private static final List<Color> PALETTE =
      IntStream.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x999999)
          .mapToObj(Color::new)
          .toList();
  private static final List<Color> VIRIDIS =
      IntStream.of(0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725).mapToObj(Color::new).toList();
  private static final int LONGEST_LABEL = 64;

  /** How many series a figure can tell apart. */
  static final int MOST_SERIES = PALETTE.size();

  private Style() {}

  static Color colour(int series) {
    return PALETTE.get(series % PALETTE.size());
  }

  /** Returns the colour at a place from 0 to 1 on an ordered scale. */
  static Color scale(double share) {
    double position = Math.max(0, Math.min(0.9999, share)) * (VIRIDIS.size() - 1);
    float[] low = VIRIDIS.get((int) position).getRGBColorComponents(null);
    float[] high = VIRIDIS.get((int) position + 1).getRGBColorComponents(null);
    float part = (float) (position % 1);
    return new Color(
        low[0] + part * (high[0] - low[0]),
        low[1] + part * (high[1] - low[1]),
        low[2] + part * (high[2] - low[2]));
  }

  static Stroke solid(double width) {
    return new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  }

  static Stroke dashed(double width) {
    return new BasicStroke(
        (float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0);
  }

  /** Returns users' text at a length that fits, without the characters that XML cannot hold. */
  static String label(String text, int longest) {
    int[] points = text.replaceAll("[\\p{Cc}\\p{Cs}\\ufffe\\uffff]", " ").codePoints().toArray();
    // The end of an address is what tells it from its neighbours.
    return points.length <= longest
        ? new String(points, 0, points.length)
        : new String(points, 0, longest / 3)
            + "\u2026"
            + new String(points, points.length - 2 * longest / 3, 2 * longest / 3);
  }

  static String label(String text) {
    return label(text, LONGEST_LABEL);
  }

  static NumberAxis axis(String title) {
    NumberAxis axis = styled(new NumberAxis(label(title)));
    axis.setAutoRangeIncludesZero(false);
    axis.setNumberFormatOverride(
        new DecimalFormat("0.############", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    return axis;
  }

  static NumberAxis categories(String title, List<String> names) {
    SymbolAxis axis =
        styled(
            new SymbolAxis(
                label(title), names.stream().map(name -> label(name, 20)).toArray(String[]::new)));
    axis.setGridBandsVisible(false);
    return axis;
  }

  static JFreeChart chart(String title, XYPlot plot) {
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setDomainGridlinePaint(FAINT);
    plot.setRangeGridlinePaint(FAINT);
    plot.setDomainGridlineStroke(solid(0.5));
    plot.setRangeGridlineStroke(solid(0.5));
    JFreeChart chart =
        new JFreeChart(
            title.isEmpty() ? null : label(title), FONT.deriveFont(Font.BOLD), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(4, 2, 2, 12));
    chart.getLegend().setItemFont(FONT);
    chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 3, 2, 14));
    return chart;
  }

  static LegendItem lineKey(String text, Stroke stroke, Color colour) {
    return new LegendItem(
        label(text), null, null, null, new Line2D.Double(-9, 0, 9, 0), stroke, colour);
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
