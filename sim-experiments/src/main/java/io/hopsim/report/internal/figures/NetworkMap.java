package io.hopsim.report.internal.figures;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.Style;
import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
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
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;

/** What all maps share: the axes, the nodes' places and labels, and the faint links beneath. */
abstract class NetworkMap extends AbstractXYAnnotation {
  static final Color OWN = new Color(0x777777);
  static final Color RELAYED = Style.colour(1);

  private static final long serialVersionUID = 1;
  private static final int MOST_LABELS = 60;
  private static final int MOST_LINKS = 12_000;

  final transient Outcome outcome;
  final transient Table nodes;
  final transient Table links;
  final transient Placement placement;
  final transient List<Integer> drawn;
  double baseRadius;

  NetworkMap(Outcome outcome) {
    this.outcome = outcome;
    nodes = outcome.table(Sheet.NODES);
    links = outcome.table(Sheet.LINKS);
    List<Integer> rows = new ArrayList<>(IntStream.range(0, links.rows()).boxed().toList());
    if (rows.size() > MOST_LINKS) {
      rows.sort(Comparator.comparingDouble(row -> -relayed(row) - scatter(row)));
    }
    drawn = rows.subList(0, Math.min(rows.size(), MOST_LINKS));
    placement = Placement.of(nodes, links, drawn);
  }

  /** Shares another map's placement, which can take long to find. */
  NetworkMap(NetworkMap other) {
    outcome = other.outcome;
    nodes = other.nodes;
    links = other.links;
    drawn = other.drawn;
    placement = other.placement;
  }

  /** Draws what the links carry. */
  abstract void drawTraffic(Graphics2D canvas, Function<String, Point2D> onPage);

  /** Draws a row of the node table, and returns the shape that labels must keep clear of. */
  abstract Shape drawNode(Graphics2D canvas, int row, Point2D at);

  final double relayed(int link) {
    return links.number("relayed_estimates", link).orElse(0);
  }

  /** Spreads rows evenly between 0 and 1, so that a few of them cover the whole network. */
  private static double scatter(int row) {
    return row * 0.6180339887498949 % 1;
  }

  Figure figure(
      String name,
      String title,
      String caption,
      LegendItemCollection legend,
      List<List<String>> data,
      List<Figure.Mark> marks) {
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
    plot.setFixedLegendItems(legend);
    JFreeChart chart = Style.chart(title, plot);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    return new Figure(
        name, caption + caveats(), chart, shape, Optional.of(outcome), data, marks, fit);
  }

  private String caveats() {
    String caption = "";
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
    drawn.forEach(row -> unused.append(line(links, row, onPage), false));
    stroke(canvas, unused, Style.FAINT, 1);
    drawTraffic(canvas, onPage);
    canvas.setFont(Style.SMALL);
    List<Rectangle2D> markers = new ArrayList<>();
    for (int row = 0; row < nodes.rows(); row++) {
      markers.add(drawNode(canvas, row, onPage.apply(nodes.text("node", row))).getBounds2D());
    }
    if (nodes.rows() <= MOST_LABELS) {
      canvas.setPaint(Style.INK);
      label(canvas, markers, area);
    }
  }

  double thin() {
    return 0.3 + baseRadius / 8;
  }

  double thick() {
    return 0.5 + baseRadius / 4;
  }

  static Line2D line(Table table, int row, Function<String, Point2D> onPage) {
    return new Line2D.Double(
        onPage.apply(table.text("from", row)), onPage.apply(table.text("to", row)));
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
  void appendArrow(Path2D path, Line2D line) {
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

  static Shape disc(Point2D at, double radius) {
    return new Ellipse2D.Double(at.getX() - radius, at.getY() - radius, 2 * radius, 2 * radius);
  }

  static Shape square(Point2D at, double radius) {
    double half = 0.85 * radius;
    return new Rectangle2D.Double(at.getX() - half, at.getY() - half, 2 * half, 2 * half);
  }

  static void stroke(Graphics2D canvas, Shape shape, Color colour, double width) {
    if (shape.getBounds2D().getWidth() + shape.getBounds2D().getHeight() > 0) {
      canvas.setPaint(colour);
      canvas.setStroke(Style.solid(width));
      canvas.draw(shape);
    }
  }
}
