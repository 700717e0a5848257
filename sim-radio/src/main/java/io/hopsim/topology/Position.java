package io.hopsim.topology;

/** A point in space, in metres. */
public record Position(double x, double y, double z) {
  /** Refuses coordinates that are not finite. */
  public Position {
    if (!Double.isFinite(x + y + z)) {
      throw new IllegalArgumentException("coordinates must be finite");
    }
  }

  /** Returns the squared Euclidean distance to another point. */
  public double squaredDistance(Position other) {
    double dx = x - other.x;
    double dy = y - other.y;
    double dz = z - other.z;
    return dx * dx + dy * dy + dz * dz;
  }
}
