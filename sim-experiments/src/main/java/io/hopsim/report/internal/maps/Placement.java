package io.hopsim.report.internal.maps;

import io.hopsim.results.Table;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.drawing.FRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/**
 * Where each node of a case is drawn.
 *
 * @param invented how many nodes have no position of their own
 */
record Placement(Map<String, Point2D> points, int invented) {
  static Placement of(Table nodes, Table links, List<Integer> drawnLinks) {
    Graph<String, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    Map<String, Point2D> points = new LinkedHashMap<>();
    for (int row = 0; row < nodes.rows(); row++) {
      graph.addVertex(nodes.text("node", row));
      if (nodes.number("x", row).isPresent()) {
        points.put(
            nodes.text("node", row),
            new Point2D.Double(
                nodes.number("x", row).getAsDouble(), nodes.number("y", row).orElse(0)));
      }
    }
    drawnLinks.forEach(row -> graph.addEdge(links.text("from", row), links.text("to", row)));
    int invented = nodes.rows() - points.size();
    if (invented > points.size()) {
      MapLayoutModel2D<String> model = new MapLayoutModel2D<>(Box2D.of(140, 100));
      new FRLayoutAlgorithm2D<String, DefaultEdge>(
              nodes.rows() > 300 ? 60 : 300, 0.35, new Random(1))
          .layout(graph, model);
      for (String node : graph.vertexSet()) {
        points.put(node, new Point2D.Double(model.get(node).getX(), model.get(node).getY()));
      }
      return new Placement(points, nodes.rows());
    }
    Rectangle2D bounds = new Placement(points, 0).bounds();
    for (String node : graph.vertexSet()) {
      if (!points.containsKey(node)) {
        List<Point2D> near =
            Graphs.neighborListOf(graph, node).stream()
                .flatMap(other -> Stream.ofNullable(points.get(other)))
                .toList();
        double away = 0.06 * Math.max(bounds.getWidth(), bounds.getHeight());
        points.put(
            node,
            new Point2D.Double(
                near.stream().mapToDouble(Point2D::getX).average().orElse(bounds.getMinX())
                    + away * Math.cos(points.size()),
                near.stream().mapToDouble(Point2D::getY).average().orElse(bounds.getMinY())
                    + away * Math.sin(points.size())));
      }
    }
    return new Placement(points, invented);
  }

  Point2D at(String node) {
    return Objects.requireNonNull(points.get(node));
  }

  Rectangle2D bounds() {
    Point2D first = points.values().iterator().next();
    Rectangle2D bounds = new Rectangle2D.Double(first.getX(), first.getY(), 0, 0);
    points.values().forEach(bounds::add);
    return bounds;
  }
}
