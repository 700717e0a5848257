package io.hopsim.report.internal.maps;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.Style;
import io.hopsim.report.internal.figures.Cargo;
import io.hopsim.report.internal.figures.NodeRoles;
import io.hopsim.report.internal.figures.Sheets;
import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Summary;
import io.hopsim.results.Table;
import io.hopsim.results.internal.Words;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.Range;

/**
 * The network from above: who sends, where relays or sums lead, and each node's error and energy.
 */
public final class MapFigure extends NetworkMap {
  public static final int MOST_NODES = 1200;

  private static final long serialVersionUID = 1;
  private static final int SHADES = 32;

  private final Range errors;
  private final double peakEnergy;
  private final transient NodeRoles roles;
  private final transient List<String> roots;

  private MapFigure(Outcome outcome, Range errors, double peakEnergy) {
    super(outcome, place(outcome));
    this.errors = errors;
    this.peakEnergy = peakEnergy;
    roles = new NodeRoles(outcome);
    roots = roles.roots();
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
      figures.add(new MapFigure(outcome, errors, peak).figure(name, hasErrors));
    }
    return figures;
  }

  private Figure figure(String name, boolean hasErrors) {
    List<List<String>> data =
        Sheets.rows(
            nodes,
            "node",
            "x",
            "y",
            "steady_msd_db",
            "theory_msd_db",
            "broadcasts_per_iteration",
            "energy_per_iteration");
    Figure figure =
        figure(name, outcome.label(), caption(), legend(), data, MapMarks.of(outcome, placement));
    if (hasErrors) {
      figure.chart().addSubtitle(0, colourBar());
    }
    return figure;
  }

  private String caption() {
    String caption = "The network of " + outcome.label() + ".";
    if (!roots.isEmpty()) {
      caption +=
          Words.verb(roots, " The root is node ", " The roots are nodes ")
              + Words.list(roots)
              + ".";
    }
    if (peakEnergy != 0) {
      String peak = Summary.brief(peakEnergy) + "\u00a0" + outcome.text("energy_unit");
      caption += " Size grows with a node's energy per iteration, up to " + peak + ".";
    }
    boolean hasWhiteNodes =
        IntStream.range(0, nodes.rows()).anyMatch(row -> MapMarks.error(nodes, row).isEmpty());
    if (hasWhiteNodes) {
      caption +=
          outcome.number("steady_msd_db").isPresent()
              ? " White nodes were down throughout the last quarter."
              : " White nodes have no steady MSD.";
    }

    return caption;
  }

  private LegendItemCollection legend() {
    LegendItemCollection legend = new LegendItemCollection();
    Point2D origin = new Point2D.Double();
    if (!roots.isEmpty()) {
      legend.add(new LegendItem("root", null, null, null, diamond(origin, 4), GREY));
    }
    List<Integer> others =
        IntStream.range(0, nodes.rows())
            .filter(row -> !roots.contains(nodes.text("node", row)))
            .boxed()
            .toList();
    if (!others.stream().allMatch(roles::isSilent)) {
      legend.add(new LegendItem("sends", null, null, null, disc(origin, 5), GREY));
    }
    if (others.stream().anyMatch(roles::isSilent)) {
      legend.add(new LegendItem("silent", null, null, null, square(origin, 5), GREY));
    }
    legend.add(Style.lineKey("link", Style.solid(1), Style.FAINT));
    addKeys(legend, wires().stream().map(Wire::cargo));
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
    // Beside the map, it would take a quarter of a printed column.
    bar.setPosition(RectangleEdge.BOTTOM);
    bar.setAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
    bar.setSubdivisionCount(SHADES);
    bar.setStripWidth(7);
    bar.setMargin(4, 50, 0, 30);
    return bar;
  }

  @Override
  List<Wire> wires() {
    List<Wire> wires = new ArrayList<>();
    if (roles.hasSums()) {
      for (Cargo cargo : List.of(Cargo.SUM, Cargo.TOTAL)) {
        roles.routesOf(cargo.word()).forEach(row -> wires.add(lastHop(row, cargo)));
      }
      return wires;
    }
    for (int row : drawn) {
      if (relayed(links, row) > 0 || links.number("own_estimates", row).orElse(0) > 0) {
        Cargo cargo = relayed(links, row) > 0 ? Cargo.RELAYED : Cargo.OWN;
        wires.add(new Wire(links.text("from", row), links.text("to", row), cargo));
      }
    }
    return wires;
  }

  /** Each node has a route for its total, so the last hops of them all make up its whole way. */
  private Wire lastHop(int route, Cargo cargo) {
    List<String> stops = idsAt(outcome.table(Sheet.ROUTES).text("route", route));
    return new Wire(stops.get(stops.size() - 2), stops.get(stops.size() - 1), cargo);
  }

  @Override
  Shape drawNode(Graphics2D canvas, int row, Point2D at) {
    double energy = nodes.number("energy_per_iteration", row).orElse(0);
    double radius = baseRadius * (0.8 + (peakEnergy == 0 ? 0 : Math.sqrt(energy / peakEnergy)));
    boolean isRoot = roots.contains(nodes.text("node", row));
    Shape marker = roles.isSilent(row) ? square(at, radius) : disc(at, radius);
    if (isRoot) {
      marker = diamond(at, Math.max(LEAST_NOTABLE_RADIUS, Math.max(radius, 1.3 * baseRadius)));
    }

    double error = MapMarks.error(nodes, row).orElse(Double.NaN);
    double share = (error - errors.getLowerBound()) / errors.getLength();
    canvas.setPaint(Double.isNaN(error) ? Color.WHITE : Style.scale(share));
    canvas.fill(marker);
    stroke(canvas, marker, Style.INK, isRoot ? 1.5 : 0.5);
    return marker;
  }
}
