package io.hopsim.report.internal.maps;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Summary;
import io.hopsim.results.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What the page shows for the node under the pointer: its error, its energy and its routes. */
final class MapMarks {
  private MapMarks() {}

  static List<Figure.Mark> of(Outcome outcome, Placement placement) {
    Table nodes = outcome.table(Sheet.NODES);
    Map<String, List<Object>> routes = routesByNode(outcome.table(Sheet.ROUTES));
    String unit = " " + outcome.text("energy_unit") + " per iteration";
    List<Figure.Mark> marks = new ArrayList<>();
    for (int row = 0; row < nodes.rows(); row++) {
      String id = nodes.text("node", row);
      String error = phrase("\n", error(nodes, row), " dB");
      String energy = phrase("\n", nodes.number("energy_per_iteration", row), unit);
      Map<String, Object> facts = new HashMap<>(Map.of("id", id, "variant", outcome.variant()));
      facts.put("routes", routes.getOrDefault(id, List.of()));
      facts.put("text", "node " + id + error + energy);
      marks.add(new Figure.Mark(placement.at(id).getX(), placement.at(id).getY(), facts));
    }
    return marks;
  }

  /** Returns a node's steady MSD in dB: as simulated, or else by the theory. */
  static OptionalDouble error(Table nodes, int row) {
    OptionalDouble simulated = nodes.number("steady_msd_db", row);
    return simulated.isPresent() ? simulated : nodes.number("theory_msd_db", row);
  }

  private static Map<String, List<Object>> routesByNode(Table routes) {
    Map<String, List<Object>> byNode = new HashMap<>();
    for (int row = 0; row < routes.rows(); row++) {
      Stream<String> places = Stream.of(routes.text("route", row).split(" "));
      List<Integer> stops = places.map(place -> Integer.parseInt(place) - 1).toList();
      String weight = phrase(", weight ", routes.number("weight", row), "");
      Map<String, Object> route =
          Map.of("stops", stops, "text", routes.text("carries", row) + weight);
      byNode
          .computeIfAbsent(routes.text("node", row), id -> new ArrayList<>())
          .add(new TreeMap<>(route));
    }
    return byNode;
  }

  private static String phrase(String before, OptionalDouble value, String after) {
    return value.isPresent() ? before + Summary.brief(value.getAsDouble()) + after : "";
  }
}
