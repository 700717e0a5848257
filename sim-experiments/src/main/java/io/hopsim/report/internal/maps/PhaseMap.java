package io.hopsim.report.internal.maps;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.Style;
import io.hopsim.report.internal.figures.Cargo;
import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.results.internal.Words;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.util.ShapeUtils;

/** The network in one phase of a trial with repair: the plan in force, and what has changed. */
public final class PhaseMap extends NetworkMap {
  private static final long serialVersionUID = 1;

  private static final Color NEW = new Color(0xf0e442);
  private static final Color DROPPED = Style.colour(3);

  private enum Part {
    UP("up", GREY),
    ROOT("root", Cargo.SUM.colour()),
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
  private final transient List<String> down;
  private final transient List<String> avoided;
  private final transient List<String> roots;

  private PhaseMap(Outcome outcome, Placement placement, int phase) {
    super(outcome, placement);
    this.phase = phase;
    down = idsAt(phases.text("down", phase));
    avoided = idsAt(phases.text("avoided", phase));
    roots = idsAt(phases.text("roots", phase));
  }

  /** Draws each phase of a case. The figures' names start with {@code name}. */
  public static List<Figure> of(Outcome outcome, String name) {
    Placement placement = place(outcome);
    List<PhaseMap> maps = new ArrayList<>();
    for (int phase = 0; phase < outcome.table(Sheet.PHASES).rows(); phase++) {
      maps.add(new PhaseMap(outcome, placement, phase));
    }
    return maps.stream()
        .map(map -> map.figure(name + "-phase-" + (map.phase + 1), legend(maps)))
        .toList();
  }

  private Figure figure(String name, LegendItemCollection legend) {
    String title =
        outcome.label()
            + ", iterations "
            + phases.text("first_iteration", phase)
            + " to "
            + phases.text("last_iteration", phase)
            + ": plan "
            + phases.text("plan", phase);
    List<List<String>> data = new ArrayList<>(List.of(List.of("from", "to", "carries")));
    wires().forEach(wire -> data.add(List.of(wire.from(), wire.to(), wire.cargo().word())));
    List<Figure.Mark> marks = new ArrayList<>();
    for (int row = 0; row < nodes.rows(); row++) {
      String id = nodes.text("node", row);
      Map<String, Object> facts = Map.of("text", "node " + id + ": " + part(row).key);
      marks.add(new Figure.Mark(placement.at(id).getX(), placement.at(id).getY(), facts));
    }
    return figure(name, title, caption(), legend, data, marks);
  }

  private String caption() {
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

  private Part part(int node) {
    String id = nodes.text("node", node);
    if (down.contains(id)) {
      return Part.DOWN;
    } else if (avoided.contains(id)) {
      return Part.AVOIDED;
    }
    return roots.contains(id) ? Part.ROOT : Part.UP;
  }

  @Override
  List<Wire> wires() {
    return wiresIn(phase);
  }

  private List<Wire> wiresIn(int somePhase) {
    List<Wire> wires = new ArrayList<>();
    for (int row = 0; row < wiring.rows(); row++) {
      if (wiring.number("plan", row).equals(phases.number("plan", somePhase))) {
        wires.add(
            new Wire(wiring.text("from", row), wiring.text("to", row), Cargo.of(wiring, row)));
      }
    }
    return wires;
  }

  /** All phases have one legend, so that the map stays in place as the slider moves. */
  private static LegendItemCollection legend(List<PhaseMap> maps) {
    Set<Part> parts = EnumSet.noneOf(Part.class);
    for (PhaseMap map : maps) {
      IntStream.range(0, map.nodes.rows()).forEach(node -> parts.add(map.part(node)));
    }
    LegendItemCollection legend = new LegendItemCollection();
    for (Part part : parts) {
      Shape marker = marker(part, new Point2D.Double(), 4);
      legend.add(new LegendItem(part.key, null, null, null, marker, part.colour));
    }
    Table wiring = maps.get(0).wiring;
    addKeys(legend, IntStream.range(0, wiring.rows()).mapToObj(row -> Cargo.of(wiring, row)));
    if (wiring.numbers("plan").distinct().count() > 1) {
      legend.add(Style.lineKey("new", Style.solid(6), NEW));
      legend.add(Style.lineKey("dropped", Style.dashed(1.5), DROPPED));
    }
    return legend;
  }

  /** Marks what has changed since the phase before. */
  @Override
  void drawBeneathWires(Graphics2D canvas, Function<String, Point2D> onPage) {
    List<Wire> before = wiresIn(Math.max(0, phase - 1));
    stroke(canvas, path(added(before, wires()), onPage), NEW, 3.5 * thick());
    canvas.setPaint(DROPPED);
    canvas.setStroke(Style.dashed(0.75 * thick()));
    canvas.draw(path(dropped(before, wires()), onPage));
  }

  /** Returns the wires that were not there, or that have joined the backbone. */
  private static List<Wire> added(List<Wire> before, List<Wire> now) {
    Map<List<String>, Cargo> carried = new HashMap<>();
    before.forEach(wire -> carried.put(wire.ends(), wire.cargo()));
    List<Wire> added = new ArrayList<>();
    for (Wire wire : now) {
      Cargo earlier = carried.get(wire.ends());
      if (earlier == null || (wire.cargo().isMain() && !earlier.isMain())) {
        added.add(wire);
      }
    }
    return added;
  }

  /**
   * Returns a wire for each pair of nodes that no longer talk in either direction. With two, the
   * dashes from both ends would fill each other's gaps.
   */
  private static List<Wire> dropped(List<Wire> before, List<Wire> now) {
    Map<Set<String>, Wire> pairs = new LinkedHashMap<>();
    before.forEach(wire -> pairs.putIfAbsent(Set.copyOf(wire.ends()), wire));
    now.forEach(wire -> pairs.remove(Set.copyOf(wire.ends())));
    return List.copyOf(pairs.values());
  }

  private static Path2D path(List<Wire> wires, Function<String, Point2D> onPage) {
    Path2D path = new Path2D.Double();
    wires.forEach(wire -> path.append(wire.line(onPage), false));
    return path;
  }

  @Override
  Shape drawNode(Graphics2D canvas, int row, Point2D at) {
    Part part = part(row);
    double radius = part == Part.UP ? 0.7 * baseRadius : Math.max(LEAST_NOTABLE_RADIUS, baseRadius);
    Shape marker = marker(part, at, radius);
    Shape outline = marker;
    if (part == Part.DOWN && roots.contains(nodes.text("node", row))) {
      outline = diamond(at, 1.6 * radius);
      stroke(canvas, outline, Part.ROOT.colour, thick());
    }
    canvas.setPaint(part.colour);
    canvas.fill(marker);
    return outline;
  }

  private static Shape marker(Part part, Point2D at, double radius) {
    return switch (part) {
      case UP -> disc(at, radius);
      case AVOIDED -> square(at, radius);
      case ROOT -> diamond(at, radius);
      case DOWN -> moved(ShapeUtils.createDiagonalCross((float) radius, (float) radius / 4), at);
    };
  }
}
