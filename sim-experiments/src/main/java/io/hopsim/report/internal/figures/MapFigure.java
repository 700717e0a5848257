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
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.Range;

/** The network from above: who broadcasts, where relays lead, and each node's error and energy. */
public final class MapFigure extends NetworkMap {
  public static final int MOST_NODES = 1200;

  private static final long serialVersionUID = 1;
  private static final int SHADES = 32;

  private final Range errors;
  private final double peakEnergy;

  private MapFigure(Outcome outcome, Range errors, double peakEnergy) {
    super(outcome);
    this.errors = errors;
    this.peakEnergy = peakEnergy;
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
      figure.chart().addSubtitle(colourBar());
    }
    return figure;
  }

  private String caption() {
    String caption = "The network of " + outcome.label() + ".";
    if (peakEnergy != 0) {
      String peak = Summary.brief(peakEnergy) + " " + outcome.text("energy_unit");
      caption += " Size grows with a node's energy per iteration, up to " + peak + ".";
    }
    if (outcome.number("steady_msd_db").isPresent()
        && nodes.numbers("steady_msd_db").count() < nodes.rows()) {
      caption += " White nodes were down throughout the last quarter.";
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
  void drawTraffic(Graphics2D canvas, Function<String, Point2D> onPage) {
    Path2D own = new Path2D.Double();
    Path2D relayed = new Path2D.Double();
    for (int row : drawn) {
      if (relayed(row) > 0) {
        appendArrow(relayed, line(links, row, onPage));
      } else if (links.number("own_estimates", row).orElse(0) > 0) {
        appendArrow(own, line(links, row, onPage));
      }
    }
    stroke(canvas, own, OWN, thin());
    stroke(canvas, relayed, RELAYED, thick());
  }

  @Override
  Shape drawNode(Graphics2D canvas, int row, Point2D at) {
    double energy = nodes.number("energy_per_iteration", row).orElse(0);
    double radius = baseRadius * (0.8 + (peakEnergy == 0 ? 0 : Math.sqrt(energy / peakEnergy)));
    boolean broadcasts = nodes.number("broadcasts_per_iteration", row).orElse(1) > 0;
    Shape marker = broadcasts ? disc(at, radius) : square(at, radius);
    double error = MapMarks.error(nodes, row).orElse(Double.NaN);
    double share = (error - errors.getLowerBound()) / errors.getLength();
    canvas.setPaint(Double.isNaN(error) ? Color.WHITE : Style.scale(share));
    canvas.fill(marker);
    stroke(canvas, marker, Style.INK, 0.5);
    return marker;
  }
}
