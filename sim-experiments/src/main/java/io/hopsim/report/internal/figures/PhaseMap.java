package io.hopsim.report.internal.figures;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.Style;
import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.results.internal.Words;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.util.ShapeUtils;

/** The network in one phase of a trial with repair: the plan in force, and what has changed. */
public final class PhaseMap extends NetworkMap {
  private static final long serialVersionUID = 1;
  private static final Color SUM = Style.colour(0);
  private static final Color NEW = new Color(0xf0e442);
  private static final Color DROPPED = Style.colour(3);

  private enum Part {
    UP("up", OWN),
    ROOT("root", SUM),
    DOWN("down", Color.BLACK),
    AVOIDED("up, but left out", Style.colour(4));

    final String key;
    final Color colour;

    Part(String key, Color colour) {
      this.key = key;
      this.colour = colour;
    }
  }

  private final transient Table phases = outcome.table(Sheet.PHASES);
  private final transient Table wiring = outcome.table(Sheet.WIRING);
  private final int phase;

  private PhaseMap(Outcome outcome) {
    super(outcome);
    phase = 0;
  }

  private PhaseMap(PhaseMap first, int phase) {
    super(first);
    this.phase = phase;
  }

  /** Draws each phase of a case. The figures' names start with {@code name}. */
  public static List<Figure> of(Outcome outcome, String name) {
    PhaseMap first = new PhaseMap(outcome);
    List<Figure> figures = new ArrayList<>();
    for (int phase = 0; phase < first.phases.rows(); phase++) {
      figures.add(new PhaseMap(first, phase).figure(name + "-phase-" + (phase + 1)));
    }
    return figures;
  }

  private Figure figure(String name) {
    String title =
        "Iterations "
            + phases.text("first_iteration", phase)
            + " to "
            + phases.text("last_iteration", phase)
            + ": plan "
            + phases.text("plan", phase);
    List<List<String>> data = new ArrayList<>(List.of(List.of("from", "to", "carries")));
    wires(phase).forEach((ends, row) -> data.add(List.of(ends.get(0), ends.get(1), carries(row))));
    List<Figure.Mark> marks = new ArrayList<>();
    for (int row = 0; row < nodes.rows(); row++) {
      String id = nodes.text("node", row);
      Map<String, Object> facts = Map.of("text", "node " + id + ": " + part(row).key);
      marks.add(new Figure.Mark(placement.at(id).getX(), placement.at(id).getY(), facts));
    }
    return figure(name, title, caption(), legend(), data, marks);
  }

  private String caption() {
    List<String> down = ids("down");
    List<String> avoided = ids("avoided");
    String caption = avoided.isEmpty() ? "The original plan" : "The plan without " + named(avoided);
    int up = nodes.rows() - down.size();
    if (phases.number("nodes_on_plan", phase).orElseThrow() < up) {
      caption +=
          ", run by at most " + phases.text("nodes_on_plan", phase) + " of the " + up + " nodes up";
    }
    if (down.isEmpty()) {
      return caption + ". All nodes are up.";
    }
    return caption + ". Down: " + named(down) + ".";
  }

  private static String named(List<String> ids) {
    return Words.verb(ids, "node ", "nodes ") + Words.list(ids);
  }

  /** Returns the nodes whose places a cell lists. */
  private List<String> ids(String column) {
    String cell = phases.text(column, phase);
    if (cell.isEmpty()) {
      return List.of();
    }
    return Stream.of(cell.split(" "))
        .map(place -> nodes.text("node", Integer.parseInt(place) - 1))
        .toList();
  }

  private Part part(int node) {
    String id = nodes.text("node", node);
    if (ids("down").contains(id)) {
      return Part.DOWN;
    } else if (ids("avoided").contains(id)) {
      return Part.AVOIDED;
    }
    return ids("roots").contains(id) ? Part.ROOT : Part.UP;
  }

  /** Returns the rows of a phase's plan in the wiring, by their sender and receiver. */
  private Map<List<String>, Integer> wires(int of) {
    Map<List<String>, Integer> rows = new LinkedHashMap<>();
    for (int row = 0; row < wiring.rows(); row++) {
      if (wiring.number("plan", row).equals(phases.number("plan", of))) {
        rows.put(List.of(wiring.text("from", row), wiring.text("to", row)), row);
      }
    }
    return rows;
  }

  private String carries(int wire) {
    return wiring.text("carries", wire);
  }

  /** All phases have one legend, so that the map stays in place as the slider moves. */
  private LegendItemCollection legend() {
    LegendItemCollection legend = new LegendItemCollection();
    boolean hasRoots = !phases.text("roots", 0).isEmpty();
    for (Part part : Part.values()) {
      if (part != Part.ROOT || hasRoots) {
        Shape marker = marker(part, new Point2D.Double(), 4);
        legend.add(new LegendItem(part.key, null, null, null, marker, part.colour));
      }
    }
    for (String cargo :
        IntStream.range(0, wiring.rows()).mapToObj(this::carries).distinct().sorted().toList()) {
      legend.add(Style.lineKey(cargo, Style.solid(isMain(cargo) ? 2.5 : 1.5), colour(cargo)));
    }
    legend.add(Style.lineKey("new", Style.solid(6), NEW));
    legend.add(Style.lineKey("dropped", Style.dashed(1.5), DROPPED));
    return legend;
  }

  private static boolean isMain(String cargo) {
    return !colour(cargo).equals(OWN);
  }

  private static Color colour(String cargo) {
    return switch (cargo) {
      case "sum" -> SUM;
      case "relayed" -> RELAYED;
      default -> OWN;
    };
  }

  @Override
  void drawTraffic(Graphics2D canvas, Function<String, Point2D> onPage) {
    Map<List<String>, Integer> now = wires(phase);
    Map<List<String>, Integer> before = wires(Math.max(0, phase - 1));
    Path2D added = new Path2D.Double();
    Map<String, Path2D> byCargo =
        new TreeMap<>(Comparator.comparing(PhaseMap::isMain).thenComparing(Function.identity()));
    now.forEach(
        (ends, row) -> {
          Line2D line = line(wiring, row, onPage);
          appendArrow(byCargo.computeIfAbsent(carries(row), none -> new Path2D.Double()), line);
          Integer earlier = before.get(ends);
          if (earlier == null || (isMain(carries(row)) && !isMain(carries(earlier)))) {
            added.append(line, false);
          }
        });
    Path2D dropped = new Path2D.Double();
    before.forEach(
        (ends, row) -> {
          List<String> back = List.of(ends.get(1), ends.get(0));
          // Dashes from both ends would fill each other's gaps.
          boolean isTwin = before.getOrDefault(back, row) < row;
          if (!now.containsKey(ends) && !now.containsKey(back) && !isTwin) {
            dropped.append(line(wiring, row, onPage), false);
          }
        });
    stroke(canvas, added, NEW, 3.5 * thick());
    canvas.setPaint(DROPPED);
    canvas.setStroke(Style.dashed(0.75 * thick()));
    canvas.draw(dropped);
    byCargo.forEach(
        (cargo, path) -> stroke(canvas, path, colour(cargo), isMain(cargo) ? thick() : thin()));
  }

  @Override
  Shape drawNode(Graphics2D canvas, int row, Point2D at) {
    Part part = part(row);
    // The few nodes that matter must stand out among hundreds.
    double radius = part == Part.UP ? 0.7 * baseRadius : Math.max(3, baseRadius);
    if (part == Part.DOWN && ids("roots").contains(nodes.text("node", row))) {
      stroke(canvas, marker(Part.ROOT, at, 1.6 * radius), SUM, thick());
    }
    Shape marker = marker(part, at, radius);
    canvas.setPaint(part.colour);
    canvas.fill(marker);
    return marker;
  }

  private static Shape marker(Part part, Point2D at, double radius) {
    return switch (part) {
      case UP -> disc(at, radius);
      case AVOIDED -> square(at, radius);
      case ROOT -> moved(ShapeUtils.createDiamond((float) (1.6 * radius)), at);
      case DOWN -> moved(ShapeUtils.createDiagonalCross((float) radius, (float) radius / 4), at);
    };
  }

  private static Shape moved(Shape shape, Point2D to) {
    return ShapeUtils.createTranslatedShape(shape, to.getX(), to.getY());
  }
}
