package io.hopsim.report.internal.maps;

import io.hopsim.report.internal.figures.Cargo;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.function.Function;

/** A directed link, by the ids of its ends, and what it carries. */
record Wire(String from, String to, Cargo cargo) {
  Line2D line(Function<String, Point2D> onPage) {
    return new Line2D.Double(onPage.apply(from), onPage.apply(to));
  }

  List<String> ends() {
    return List.of(from, to);
  }
}
