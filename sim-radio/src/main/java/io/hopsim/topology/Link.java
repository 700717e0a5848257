package io.hopsim.topology;

import java.util.OptionalDouble;

/**
 * A directed link between two node indices.
 *
 * @param delivery the measured share of frames that arrive, where it is known
 */
public record Link(int from, int to, OptionalDouble delivery) {
  /** Refuses a loop, and a delivery that is no probability. */
  public Link {
    double probability = delivery.orElse(1);
    if (from == to || !(probability >= 0 && probability <= 1)) {
      throw new IllegalArgumentException("bad link " + from + " to " + to + ", " + delivery);
    }
  }

  /** A link with no measured delivery. */
  public Link(int from, int to) {
    this(from, to, OptionalDouble.empty());
  }

  /** Returns the same link in the other direction. */
  public Link reversed() {
    return new Link(to, from, delivery);
  }
}
