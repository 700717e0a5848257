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
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    drawn =
        IntStream.range(0, links.rows())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    row ->
                        links.rows() <= MOST_LINKS
                            ? 0
                            : -links.number("relayed_estimates", row).orElse(0) - scatter(row)))
            .limit(MOST_LINKS)
            .toList();
    placement = Placement.of(nodes, links, drawn);
  }

  /** Draws the cases on common scales of error and energy, so that they can be compared. */
  public static List<Figure> of(List<Outcome> outcomes) {
    List<Table> tables = outcomes.stream().map(outcome -> outcome.table(Sheet.NODES)).toList();
    DoubleSummaryStatistics all =
        tables.stream()
            .flatMapToDouble(
                table ->
                    IntStream.range(0, table.rows())
                        .boxed()
                        .flatMapToDouble(row -> error(table, row).stream()))
            .summaryStatistics();
    Range errors =
        all.getCount() == 0 ? new Range(0, 1) : new Range(all.getMin() - 0.05, all.getMax() + 0.05);
    double peak =
        tables.stream()
            .flatMapToDouble(table -> table.numbers("energy_per_iteration"))
            .max()
            .orElse(0);
    return IntStream.range(0, outcomes.size())
        .mapToObj(
            i ->
                new MapFigure(outcomes.get(i), errors, peak)
                    .figure("network-" + (i + 1), outcomes.get(i), all.getCount() > 0))
        .toList();
  }

  /** Spreads rows evenly between 0 and 1, so that a few of them cover the whole network. */
  private static double scatter(int row) {
    return row * 0.6180339887498949 % 1;
  }

  private static OptionalDouble error(Table nodes, int row) {
    return nodes.number(
        nodes.number("steady_msd_db", row).isPresent() ? "steady_msd_db" : "theory_msd_db", row);
  }

  private Figure figure(String name, Outcome outcome, boolean hasErrors) {
    boolean surveyed = placement.invented() < nodes.rows();
    NumberAxis x = Style.axis("x (m)");
    NumberAxis y = Style.axis("y (m)");
    Rectangle2D bounds = placement.bounds();
    double shape =
        Math.max(
            0.45,
            Math.min(1.15, 0.15 + 0.85 * bounds.getHeight() / Math.max(1e-9, bounds.getWidth())));
    // A metre is as long both ways, and the margin just holds a node and its label.
    Consumer<Rectangle2D> fit =
        area -> {
          double margin = nodes.rows() <= MOST_LABELS ? 44 : 16;
          double metres =
              Math.max(
                  1e-8,
                  Math.max(
                      bounds.getWidth() / (area.getWidth() - margin),
                      bounds.getHeight() / (area.getHeight() - margin)));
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
        caption(outcome, surveyed),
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
        marks(outcome),
        fit);
  }

  private String caption(Outcome outcome, boolean surveyed) {
    String area =
        peakEnergy == 0
            ? ""
            : " Size grows with a node's energy per iteration, up to "
                + Summary.brief(peakEnergy)
                + " "
                + outcome.text("energy_unit")
                + ".";
    String guessed =
        placement.invented() == 0
            ? ""
            : surveyed
                ? " "
                    + placement.invented()
                    + " nodes have no position, and are drawn near their neighbours."
                : " The nodes have no positions, so the layout is schematic.";
    String blank =
        outcome.number("steady_msd_db").isPresent()
                && nodes.numbers("steady_msd_db").count() < nodes.rows()
            ? " White nodes were down throughout the last quarter."
            : "";
    return "The network of "
        + outcome.label()
        + "."
        + area
        + blank
        + guessed
        + (drawn.size() < links.rows()
            ? " Only "
                + drawn.size()
                + " of the "
                + links.rows()
                + " links are drawn, relays first."
            : "");
  }

  private LegendItemCollection legend() {
    LegendItemCollection legend = new LegendItemCollection();
    legend.add(
        new LegendItem("broadcasts", null, null, null, marker(true, new Point2D.Double(), 5), OWN));
    if (nodes.numbers("broadcasts_per_iteration").anyMatch(count -> count == 0)) {
      legend.add(
          new LegendItem("silent", null, null, null, marker(false, new Point2D.Double(), 5), OWN));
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
    IntStream.range(0, 32)
        .forEach(
            step ->
                scale.add(
                    errors.getLowerBound() + errors.getLength() * step / 32,
                    Style.scale(step / 31.0)));
    PaintScaleLegend bar = new PaintScaleLegend(scale, Style.axis("Steady MSD (dB)"));
    bar.setPosition(RectangleEdge.RIGHT);
    bar.setAxisLocation(AxisLocation.TOP_OR_RIGHT);
    bar.setSubdivisionCount(32);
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
      if (links.number("relayed_estimates", row).orElse(0) > 0) {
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
      double radius =
          baseRadius
              * (0.8
                  + (peakEnergy == 0
                      ? 0
                      : Math.sqrt(
                          nodes.number("energy_per_iteration", row).orElse(0) / peakEnergy)));
      Shape marker =
          marker(nodes.number("broadcasts_per_iteration", row).orElse(1) > 0, at, radius);
      canvas.setPaint(
          error(nodes, row).stream()
              .mapToObj(db -> Style.scale((db - errors.getLowerBound()) / errors.getLength()))
              .findAny()
              .orElse(Color.WHITE));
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
      IntStream.of(2, 0, 8, 6, 5, 3, 1, 7)
          .mapToObj(
              place ->
                  new Rectangle2D.Double(
                      node.getCenterX()
                          - width / 2
                          + (place % 3 - 1) * (node.getWidth() + width + 1) / 2,
                      node.getCenterY()
                          - 4.5
                          + (Math.floorDiv(place, 3) - 1)
                              * (node.getHeight() + (place % 2 == 0 ? 4 : 10))
                              / 2,
                      width,
                      9))
          .filter(box -> area.contains(box) && taken.stream().noneMatch(box::intersects))
          .findFirst()
          .ifPresent(
              box -> {
                taken.add(box);
                canvas.drawString(text, (float) box.getX(), (float) box.getMaxY() - 1);
              });
    }
  }

  private List<Figure.Mark> marks(Outcome outcome) {
    Table routes = outcome.table(Sheet.ROUTES);
    Map<String, List<Map<String, Object>>> byNode =
        IntStream.range(0, routes.rows())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    row -> routes.text("node", row),
                    Collectors.mapping(
                        row ->
                            new TreeMap<String, Object>(
                                Map.of(
                                    "stops",
                                    Stream.of(routes.text("route", row).split(" "))
                                        .map(place -> Integer.parseInt(place) - 1)
                                        .toList(),
                                    "text",
                                    routes.text("carries", row)
                                        + routes.number("weight", row).stream()
                                            .mapToObj(weight -> ", weight " + Summary.brief(weight))
                                            .findAny()
                                            .orElse(""))),
                        Collectors.toList())));
    return IntStream.range(0, nodes.rows())
        .mapToObj(
            row -> {
              String id = nodes.text("node", row);
              return new Figure.Mark(
                  placement.at(id).getX(),
                  placement.at(id).getY(),
                  Map.of(
                      "id",
                      id,
                      "variant",
                      outcome.variant(),
                      "routes",
                      byNode.getOrDefault(id, List.of()),
                      "text",
                      "node "
                          + id
                          + error(nodes, row).stream()
                              .mapToObj(db -> "\n" + Summary.brief(db) + " dB")
                              .findAny()
                              .orElse("")
                          + nodes.number("energy_per_iteration", row).stream()
                              .mapToObj(
                                  energy ->
                                      "\n"
                                          + Summary.brief(energy)
                                          + " "
                                          + outcome.text("energy_unit")
                                          + " per iteration")
                              .findAny()
                              .orElse("")));
            })
        .toList();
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

  private static Shape marker(boolean broadcasts, Point2D at, double radius) {
    return broadcasts
        ? new Ellipse2D.Double(at.getX() - radius, at.getY() - radius, 2 * radius, 2 * radius)
        : new Rectangle2D.Double(
            at.getX() - 0.85 * radius, at.getY() - 0.85 * radius, 1.7 * radius, 1.7 * radius);
  }

  private static void stroke(Graphics2D canvas, Shape shape, Color colour, double width) {
    if (shape.getBounds2D().getWidth() + shape.getBounds2D().getHeight() > 0) {
      canvas.setPaint(colour);
      canvas.setStroke(Style.solid(width));
      canvas.draw(shape);
    }
  }
}
