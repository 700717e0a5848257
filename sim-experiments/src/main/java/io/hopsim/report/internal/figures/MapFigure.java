package io.hopsim.report.internal.figures;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.Style;
import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Summary;
import io.hopsim.results.Table;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.xy.DefaultXYDataset;

/** The network from above: who broadcasts, where relays lead, and each node's error and energy. */
public final class MapFigure extends AbstractXYAnnotation {
  public static final int MOST_NODES = 1200;

  private static final long serialVersionUID = 1;
  private static final int MOST_LABELS = 60;
  private static final int MOST_LINKS = 12_000;
  private static final int SHADES = 32;
  private static final Color OWN = new Color(0x777777);
  private static final Color RELAYED = Style.colour(1);

  private final transient Table nodes;
  private final transient Table links;
  private final transient Placement placement;
  private final transient List<Integer> drawn;
  private final Range errors;
  private final double peakEnergy;
  private double baseRadius;

  private MapFigure(Outcome outcome, Range errors, double peakEnergy) {
    this.errors = errors;
    this.peakEnergy = peakEnergy;
    nodes = outcome.table(Sheet.NODES);
    links = outcome.table(Sheet.LINKS);
    List<Integer> rows = new ArrayList<>(IntStream.range(0, links.rows()).boxed().toList());
    if (rows.size() > MOST_LINKS) {
      rows.sort(Comparator.comparingDouble(row -> -relayed(row) - scatter(row)));
    }
    drawn = rows.subList(0, Math.min(rows.size(), MOST_LINKS));
    placement = Placement.of(nodes, links, drawn);
  }

  /** Draws the cases on common scales of error and energy, so that they can be compared. */
  public static List<Figure> of(List<Outcome> outcomes) {
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    double peak = 0;
    for (Outcome outcome : outcomes) {
      Table nodes = outcome.table(Sheet.NODES);
      IntStream.range(0, nodes.rows()).forEach(row -> MapMarks.error(nodes, row).ifPresent(all));
      peak = Math.max(peak, nodes.numbers("energy_per_iteration").max().orElse(0));
    }
    boolean hasErrors = all.getCount() > 0;
    Range errors =
        hasErrors ? new Range(all.getMin() - 0.05, all.getMax() + 0.05) : new Range(0, 1);
    List<Figure> figures = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      String name = "network-" + (figures.size() + 1);
      figures.add(new MapFigure(outcome, errors, peak).figure(name, outcome, hasErrors));
    }
    return figures;
  }

  private double relayed(int link) {
    return links.number("relayed_estimates", link).orElse(0);
  }

  /** Spreads rows evenly between 0 and 1, so that a few of them cover the whole network. */
  private static double scatter(int row) {
    return row * 0.6180339887498949 % 1;
  }

  private Figure figure(String name, Outcome outcome, boolean hasErrors) {
    boolean surveyed = placement.invented() < nodes.rows();
    NumberAxis x = Style.axis("x (m)");
    NumberAxis y = Style.axis("y (m)");
    Rectangle2D bounds = placement.bounds();
    double aspect = bounds.getHeight() / Math.max(1e-9, bounds.getWidth());
    double shape = Math.max(0.45, Math.min(1.15, 0.15 + 0.85 * aspect));
    // A metre is as long both ways, and the margin just holds a node and its label.
    Consumer<Rectangle2D> fit =
        area -> {
          double margin = nodes.rows() <= MOST_LABELS ? 44 : 16;
          double across = bounds.getWidth() / (area.getWidth() - margin);
          double down = bounds.getHeight() / (area.getHeight() - margin);
          double metres = Math.max(1e-8, Math.max(across, down));
          x.setRangeAboutValue(bounds.getCenterX(), metres * area.getWidth());
          y.setRangeAboutValue(bounds.getCenterY(), metres * area.getHeight());
          x.setTickUnit((NumberTickUnit) x.getStandardTickUnits().getCeilingTickUnit(40 * metres));
        };
    fit.accept(new Rectangle2D.Double(0, 0, 350, 350 * shape));
    x.setTickLabelInsets(new RectangleInsets(5, 1, 5, 1));
    x.setVisible(surveyed);
    y.setVisible(surveyed);
    XYPlot plot = new XYPlot(new DefaultXYDataset(), x, y, new XYLineAndShapeRenderer());
    plot.addAnnotation(this);
    plot.setFixedLegendItems(legend());
    JFreeChart chart = Style.chart(outcome.label(), plot);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    if (hasErrors) {
      chart.addSubtitle(colourBar());
    }
    return new Figure(
        name,
        caption(outcome),
        chart,
        shape,
        Optional.of(outcome),
        Sheets.rows(
            nodes,
            "node",
            "x",
            "y",
            "steady_msd_db",
            "theory_msd_db",
            "broadcasts_per_iteration",
            "energy_per_iteration"),
        MapMarks.of(outcome, placement),
        fit);
  }

  private String caption(Outcome outcome) {
    String caption = "The network of " + outcome.label() + ".";
    if (peakEnergy != 0) {
      String peak = Summary.brief(peakEnergy) + " " + outcome.text("energy_unit");
      caption += " Size grows with a node's energy per iteration, up to " + peak + ".";
    }
    if (outcome.number("steady_msd_db").isPresent()
        && nodes.numbers("steady_msd_db").count() < nodes.rows()) {
      caption += " White nodes were down throughout the last quarter.";
    }
    int invented = placement.invented();
    if (invented == nodes.rows()) {
      caption += " The nodes have no positions, so the layout is schematic.";
    } else if (invented > 0) {
      caption += " " + invented + " nodes have no position, and are drawn near their neighbours.";
    }
    if (drawn.size() < links.rows()) {
      caption +=
          " Only " + drawn.size() + " of the " + links.rows() + " links are drawn, relays first.";
    }
    return caption;
  }

  private LegendItemCollection legend() {
    LegendItemCollection legend = new LegendItemCollection();
    legend.add(new LegendItem("broadcasts", null, null, null, disc(new Point2D.Double(), 5), OWN));
    if (nodes.numbers("broadcasts_per_iteration").anyMatch(count -> count == 0)) {
      legend.add(new LegendItem("silent", null, null, null, square(new Point2D.Double(), 5), OWN));
    }
    legend.add(Style.lineKey("link", Style.solid(1), Style.FAINT.darker()));
    if (links.numbers("own_estimates").anyMatch(count -> count > 0)) {
      legend.add(Style.lineKey("own estimate", Style.solid(1.5), OWN));
    }
    if (links.numbers("relayed_estimates").anyMatch(count -> count > 0)) {
      legend.add(Style.lineKey("relayed", Style.solid(2.5), RELAYED));
    }
    return legend;
  }

  private PaintScaleLegend colourBar() {
    LookupPaintScale scale =
        new LookupPaintScale(errors.getLowerBound(), errors.getUpperBound(), Color.WHITE);
    for (int step = 0; step < SHADES; step++) {
      double error = errors.getLowerBound() + errors.getLength() * step / SHADES;
      scale.add(error, Style.scale(step / (SHADES - 1.0)));
    }
    PaintScaleLegend bar = new PaintScaleLegend(scale, Style.axis("Steady MSD (dB)"));
    bar.setPosition(RectangleEdge.RIGHT);
    bar.setAxisLocation(AxisLocation.TOP_OR_RIGHT);
    bar.setSubdivisionCount(SHADES);
    bar.setStripWidth(10);
    bar.setMargin(8, 4, 44, 0);
    return bar;
  }

  @Override
  public void draw(
      Graphics2D canvas,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis x,
      ValueAxis y,
      int index,
      PlotRenderingInfo info) {
    Function<String, Point2D> onPage =
        node ->
            new Point2D.Double(
                x.valueToJava2D(placement.at(node).getX(), area, RectangleEdge.BOTTOM),
                y.valueToJava2D(placement.at(node).getY(), area, RectangleEdge.LEFT));
    baseRadius = Math.max(1, Math.min(6, area.getWidth() / 12 / Math.sqrt(nodes.rows())));
    Path2D unused = new Path2D.Double();
    Path2D own = new Path2D.Double();
    Path2D relayed = new Path2D.Double();
    for (int row : drawn) {
      Line2D line =
          new Line2D.Double(
              onPage.apply(links.text("from", row)), onPage.apply(links.text("to", row)));
      unused.append(line, false);
      if (relayed(row) > 0) {
        appendArrow(relayed, line);
      } else if (links.number("own_estimates", row).orElse(0) > 0) {
        appendArrow(own, line);
      }
    }
    stroke(canvas, unused, Style.FAINT, 1);
    stroke(canvas, own, OWN, 0.3 + baseRadius / 8);
    stroke(canvas, relayed, RELAYED, 0.5 + baseRadius / 4);
    canvas.setFont(Style.SMALL);
    List<Rectangle2D> markers = new ArrayList<>();
    for (int row = 0; row < nodes.rows(); row++) {
      Point2D at = onPage.apply(nodes.text("node", row));
      double energy = nodes.number("energy_per_iteration", row).orElse(0);
      double radius = baseRadius * (0.8 + (peakEnergy == 0 ? 0 : Math.sqrt(energy / peakEnergy)));
      boolean broadcasts = nodes.number("broadcasts_per_iteration", row).orElse(1) > 0;
      Shape marker = broadcasts ? disc(at, radius) : square(at, radius);
      double error = MapMarks.error(nodes, row).orElse(Double.NaN);
      double share = (error - errors.getLowerBound()) / errors.getLength();
      canvas.setPaint(Double.isNaN(error) ? Color.WHITE : Style.scale(share));
      canvas.fill(marker);
      stroke(canvas, marker, Style.INK, 0.5);
      markers.add(marker.getBounds2D());
    }
    if (nodes.rows() <= MOST_LABELS) {
      label(canvas, markers, area);
    }
  }

  /** Puts each label in the first free place around its node, and leaves out one that has none. */
  private void label(Graphics2D canvas, List<Rectangle2D> markers, Rectangle2D area) {
    List<Rectangle2D> taken = new ArrayList<>(markers);
    for (int row = 0; row < markers.size(); row++) {
      String text = Style.label(nodes.text("node", row), 8);
      double width =
          Style.SMALL.getStringBounds(text, canvas.getFontRenderContext()).getWidth() + 1;
      Rectangle2D node = markers.get(row);
      // The places are those of a 3 by 3 grid around the node, row by row. Corners come first.
      for (int place : List.of(2, 0, 8, 6, 5, 3, 1, 7)) {
        int gap = place % 2 == 0 ? 4 : 10;
        double across = (place % 3 - 1) * (node.getWidth() + width + 1) / 2;
        double down = (Math.floorDiv(place, 3) - 1) * (node.getHeight() + gap) / 2;
        Rectangle2D box =
            new Rectangle2D.Double(
                node.getCenterX() - width / 2 + across, node.getCenterY() - 4.5 + down, width, 9);
        if (area.contains(box) && taken.stream().noneMatch(box::intersects)) {
          taken.add(box);
          canvas.drawString(text, (float) box.getX(), (float) box.getMaxY() - 1);
          break;
        }
      }
    }
  }

  /** The head sits part of the way along, where no node hides it and two directions stay apart. */
  private void appendArrow(Path2D path, Line2D line) {
    AffineTransform frame =
        AffineTransform.getTranslateInstance(
            0.36 * line.getX1() + 0.64 * line.getX2(), 0.36 * line.getY1() + 0.64 * line.getY2());
    frame.rotate(line.getX2() - line.getX1(), line.getY2() - line.getY1());
    Path2D head = new Path2D.Double();
    head.moveTo(-baseRadius, -baseRadius / 2);
    head.lineTo(0, 0);
    head.lineTo(-baseRadius, baseRadius / 2);
    path.append(line, false);
    path.append(head.getPathIterator(frame), false);
  }

  private static Shape disc(Point2D at, double radius) {
    return new Ellipse2D.Double(at.getX() - radius, at.getY() - radius, 2 * radius, 2 * radius);
  }

  private static Shape square(Point2D at, double radius) {
    double half = 0.85 * radius;
    return new Rectangle2D.Double(at.getX() - half, at.getY() - half, 2 * half, 2 * half);
  }

  private static void stroke(Graphics2D canvas, Shape shape, Color colour, double width) {
    if (shape.getBounds2D().getWidth() + shape.getBounds2D().getHeight() > 0) {
      canvas.setPaint(colour);
      canvas.setStroke(Style.solid(width));
      canvas.draw(shape);
    }
  }
}
