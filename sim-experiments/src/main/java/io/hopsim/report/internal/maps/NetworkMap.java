package io.hopsim.report.internal.maps;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.Style;
import io.hopsim.report.internal.figures.Cargo;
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
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.DefaultXYDataset;

/** What all maps share: the axes, the nodes' places and labels, and the faint links beneath. */
abstract class NetworkMap extends AbstractXYAnnotation {
  static final Color GREY = Cargo.OWN.colour();

  /** The few nodes that matter must stand out among hundreds. */
  static final double LEAST_NOTABLE_RADIUS = 3;

  private static final long serialVersionUID = 1;
  private static final int MOST_LABELS = 60;
  private static final int MOST_LINKS = 12_000;

  final transient Outcome outcome;
  final transient Table nodes;
  final transient Table links;
  final transient Placement placement;
  final transient List<Integer> drawn;
  double baseRadius;

  NetworkMap(Outcome outcome, Placement placement) {
    this.outcome = outcome;
    this.placement = placement;
    nodes = outcome.table(Sheet.NODES);
    links = outcome.table(Sheet.LINKS);
    drawn = linksToDraw(links);
  }

  /** Places a case's nodes. That can take long, so the maps of one case share the result. */
  static Placement place(Outcome outcome) {
    Table links = outcome.table(Sheet.LINKS);
    return Placement.of(outcome.table(Sheet.NODES), links, linksToDraw(links));
  }

  private static List<Integer> linksToDraw(Table links) {
    List<Integer> rows = new ArrayList<>(IntStream.range(0, links.rows()).boxed().toList());
    if (rows.size() > MOST_LINKS) {
      rows.sort(Comparator.comparingDouble(row -> -relayed(links, row) - scatter(row)));
    }
    return rows.subList(0, Math.min(rows.size(), MOST_LINKS));
  }

  /** Returns the links that carry something. */
  abstract List<Wire> wires();

  /** Draws what lies between the faint links and the wires. */
  void drawBeneathWires(Graphics2D canvas, Function<String, Point2D> onPage) {}

  /** Draws a row of the node table, and returns the shape that labels must keep clear of. */
  abstract Shape drawNode(Graphics2D canvas, int row, Point2D at);

  /** Returns the nodes of a cell that lists places in nodes.csv, from 1. */
  final List<String> idsAt(String places) {
    if (places.isEmpty()) {
      return List.of();
    }
    return Stream.of(places.split(" "))
        .map(place -> nodes.text("node", Integer.parseInt(place) - 1))
        .toList();
  }

  static double relayed(Table links, int link) {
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
    for (int row : drawn) {
      unused.append(
          new Line2D.Double(
              onPage.apply(links.text("from", row)), onPage.apply(links.text("to", row))),
          false);
    }
    stroke(canvas, unused, Style.FAINT, 1);
    drawBeneathWires(canvas, onPage);
    List<Line2D> lines = drawWires(canvas, onPage);
    List<String> ids = new ArrayList<>();
    List<Rectangle2D> markers = new ArrayList<>();
    for (int row = 0; row < nodes.rows(); row++) {
      ids.add(nodes.text("node", row));
      markers.add(drawNode(canvas, row, onPage.apply(ids.get(row))).getBounds2D());
    }
    if (nodes.rows() <= MOST_LABELS) {
      new Labels(ids, markers, lines, area).draw(canvas);
    }
  }

  /** Returns the lines, with one for both directions of a link. */
  private List<Line2D> drawWires(Graphics2D canvas, Function<String, Point2D> onPage) {
    Map<Cargo, Path2D> paths = new EnumMap<>(Cargo.class);
    Map<Set<String>, Line2D> lines = new LinkedHashMap<>();
    List<Wire> wires = wires();
    Set<Wire> known = new HashSet<>(wires);
    for (Wire wire : wires) {
      Line2D line = wire.line(onPage);
      lines.put(Set.of(wire.from(), wire.to()), line);
      // A total often comes down the link that a sum goes up, so it runs beside that.
      boolean meetsSum = known.contains(new Wire(wire.to(), wire.from(), Cargo.SUM));
      double aside = wire.cargo() == Cargo.TOTAL && meetsSum ? thick() + thin() : 0;
      appendArrow(paths.computeIfAbsent(wire.cargo(), none -> new Path2D.Double()), line, aside);
    }
    paths.forEach(
        (cargo, path) -> stroke(canvas, path, cargo.colour(), cargo.isMain() ? thick() : thin()));
    return List.copyOf(lines.values());
  }

  static void addKeys(LegendItemCollection legend, Stream<Cargo> shown) {
    for (Cargo cargo : shown.distinct().sorted(Comparator.reverseOrder()).toList()) {
      legend.add(
          Style.lineKey(cargo.word(), Style.solid(cargo.isMain() ? 2.5 : 1.2), cargo.colour()));
    }
  }

  private double thin() {
    return 0.3 + baseRadius / 8;
  }

  double thick() {
    return 0.5 + baseRadius / 4;
  }

  /** The head sits part of the way along, where no node hides it and two directions stay apart. */
  private void appendArrow(Path2D path, Line2D line, double aside) {
    AffineTransform alongLine = AffineTransform.getTranslateInstance(line.getX1(), line.getY1());
    alongLine.rotate(line.getX2() - line.getX1(), line.getY2() - line.getY1());
    alongLine.translate(0, aside);
    double length = line.getP1().distance(line.getP2());
    double tip = 0.64 * length;
    Path2D arrow = new Path2D.Double(new Line2D.Double(0, 0, length, 0));
    arrow.moveTo(tip - baseRadius, -baseRadius / 2);
    arrow.lineTo(tip, 0);
    arrow.lineTo(tip - baseRadius, baseRadius / 2);
    path.append(arrow.getPathIterator(alongLine), false);
  }

  /** Returns the marker of a root. */
  static Shape diamond(Point2D at, double radius) {
    return moved(ShapeUtils.createDiamond((float) (1.6 * radius)), at);
  }

  static Shape moved(Shape shape, Point2D to) {
    return ShapeUtils.createTranslatedShape(shape, to.getX(), to.getY());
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
