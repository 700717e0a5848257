package io.hopsim.radio;

/**
 * A node's energy store, in the unit of the {@link EnergyModel}.
 *
 * @param harvest the energy gained per second
 * @param revival the charge at which a flat node starts again
 */
public record Battery(double capacity, double initial, double harvest, double revival) {
  /** Refuses amounts that are negative, not finite or beyond the capacity. */
  public Battery {
    boolean fit = initial >= 0 && initial <= capacity && revival > 0 && revival <= capacity;
    if (!(fit && harvest >= 0 && Double.isFinite(capacity + harvest))) {
      throw new IllegalArgumentException("a battery's amounts must lie within its capacity");
    }
  }
}
