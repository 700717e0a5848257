package io.hopsim.report.internal.maps;

import io.hopsim.report.internal.canvas.Style;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Finds a place for each node's name that touches no node and no other name. */
final class Labels {
  /** The height of small type, with a little air. */
  private static final double HEIGHT = 10;

  /** The air on each side of a name, so that two names never read as one. */
  private static final double AIR = 1.5;

  private static final int LONGEST_NAME = 8;
  private static final int DIRECTIONS = 16;

  /** Places lie on rings around a node. The innermost touches it, and the rest need a pointer. */
  private static final int RINGS = 16;

  private static final double RING_WIDTH = 5;

  // What a place costs. A name would rather hide a link than seem to be another node's.
  private static final double FOR_EACH_LINE_HIDDEN = 1;
  private static final double FOR_A_POINTER = 2;
  private static final double FOR_EACH_RING = 1;
  private static final double FOR_EACH_RIVAL = 5;

  /** Without a pointer, a name is in doubt if another node is within this distance of it. */
  private static final double DOUBT = 3;

  /** Names are placed again once all their neighbours have places. */
  private static final int PASSES = 2;

  private static final Color BACKING = new Color(255, 255, 255, 200);

  private record Place(Rectangle2D box, Optional<Line2D> pointer) {}

  private final List<String> names;
  private final List<Rectangle2D> markers;
  private final List<Line2D> lines;
  private final Rectangle2D area;
  private final Map<Integer, Place> places = new TreeMap<>();

  /** Places the names of the markers within an area, and off the lines where it can. */
  Labels(List<String> ids, List<Rectangle2D> markers, List<Line2D> lines, Rectangle2D area) {
    names = ids.stream().map(id -> Style.label(id, LONGEST_NAME)).toList();
    this.markers = markers;
    this.lines = lines;
    this.area = area;
    List<Integer> crowdedFirst = new ArrayList<>(IntStream.range(0, ids.size()).boxed().toList());
    crowdedFirst.sort(Comparator.comparingDouble(this::elbowRoom));
    for (int pass = 0; pass < PASSES; pass++) {
      for (int node : crowdedFirst) {
        places.remove(node);
        cheapestPlace(node).ifPresent(place -> places.put(node, place));
      }
    }
  }

  void draw(Graphics2D canvas) {
    Path2D backing = new Path2D.Double();
    Path2D pointers = new Path2D.Double();
    for (Place place : places.values()) {
      backing.append(grown(place.box(), -1), false);
      place.pointer().ifPresent(pointer -> pointers.append(pointer, false));
    }
    canvas.setPaint(BACKING);
    canvas.fill(backing);
    NetworkMap.stroke(canvas, pointers, Style.INK, 0.5);
    canvas.setPaint(Style.INK);
    canvas.setFont(Style.SMALL);
    places.forEach(
        (node, place) ->
            canvas.drawString(
                names.get(node),
                (float) (place.box().getX() + AIR),
                (float) (place.box().getMaxY() - AIR)));
  }

  /** Returns the distance to the third nearest other node. */
  private double elbowRoom(int node) {
    Point2D at = centre(markers.get(node));
    return markers.stream()
        .mapToDouble(other -> at.distance(centre(other)))
        .sorted()
        .skip(3)
        .findFirst()
        .orElse(0);
  }

  /** Returns nothing if the map has no room near the node. */
  private Optional<Place> cheapestPlace(int node) {
    Optional<Place> cheapest = Optional.empty();
    double least = Double.POSITIVE_INFINITY;
    for (int ring = 0; ring < RINGS; ring++) {
      double forDistance = ring == 0 ? 0 : FOR_A_POINTER + FOR_EACH_RING * ring;
      for (int direction = 0; direction < DIRECTIONS && forDistance < least; direction++) {
        Place place = place(node, ring, direction);
        double cost = isFree(place.box()) ? forDistance + clutter(node, place) : least;
        if (cost < least) {
          least = cost;
          cheapest = Optional.of(place);
        }
      }
    }
    return cheapest;
  }

  /** Directions start at the upper right, which is where a reader looks first. */
  private Place place(int node, int ring, int direction) {
    Rectangle2D marker = markers.get(node);
    double width = Style.width(names.get(node), Style.SMALL) + 2 * AIR;
    double angle = 2 * Math.PI * direction / DIRECTIONS - Math.PI / 4;
    double across = Math.cos(angle);
    double down = Math.sin(angle);
    double toEdge = marker.getWidth() / 2;
    double toBox = toEdge + 0.5 + RING_WIDTH * ring;
    Point2D from =
        new Point2D.Double(
            marker.getCenterX() + toEdge * across, marker.getCenterY() + toEdge * down);
    Point2D to =
        new Point2D.Double(
            marker.getCenterX() + toBox * across, marker.getCenterY() + toBox * down);
    // The box lies beyond that point, which slides along its border as the direction turns.
    double outward = Math.max(Math.abs(across), Math.abs(down));
    double left = to.getX() + width * (across / outward - 1) / 2;
    double top = to.getY() + HEIGHT * (down / outward - 1) / 2;
    return new Place(
        new Rectangle2D.Double(left, top, width, HEIGHT),
        ring == 0 ? Optional.empty() : Optional.of(new Line2D.Double(from, to)));
  }

  private boolean isFree(Rectangle2D box) {
    if (!area.contains(box)) {
      return false;
    }
    for (Place other : places.values()) {
      if (other.box().intersects(box)) {
        return false;
      }
    }
    for (Rectangle2D marker : markers) {
      if (isWithin(0, box, marker)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the cost of the lines that a place hides, and of doubt about whose name it is. */
  private double clutter(int node, Place place) {
    double cost = 0;
    for (Line2D line : lines) {
      cost += place.box().intersectsLine(line) ? FOR_EACH_LINE_HIDDEN : 0;
    }
    for (int other = 0; other < markers.size(); other++) {
      Rectangle2D marker = markers.get(other);
      boolean isRival =
          place.pointer().isPresent()
              ? crosses(place, marker)
              : isWithin(DOUBT, place.box(), marker);
      cost += other != node && isRival ? FOR_EACH_RIVAL : 0;
    }
    for (Place other : places.values()) {
      cost += crosses(place, other.box()) || crosses(other, place.box()) ? FOR_EACH_RIVAL : 0;
    }
    return cost;
  }

  private static boolean crosses(Place place, Rectangle2D obstacle) {
    return place.pointer().isPresent() && obstacle.intersectsLine(place.pointer().get());
  }

  /** Takes a marker for the disc that fills its bounds. */
  private static boolean isWithin(double distance, Rectangle2D box, Rectangle2D marker) {
    double across =
        Math.max(0, Math.abs(box.getCenterX() - marker.getCenterX()) - box.getWidth() / 2);
    double down =
        Math.max(0, Math.abs(box.getCenterY() - marker.getCenterY()) - box.getHeight() / 2);
    double reach = marker.getWidth() / 2 + distance;
    return across * across + down * down < reach * reach;
  }

  private static Point2D centre(Rectangle2D box) {
    return new Point2D.Double(box.getCenterX(), box.getCenterY());
  }

  private static Rectangle2D grown(Rectangle2D box, double by) {
    return new Rectangle2D.Double(
        box.getX() - by, box.getY() - by, box.getWidth() + 2 * by, box.getHeight() + 2 * by);
  }
}
