package io.hopsim.radio;

/**
 * What a node loses besides its radio's energy, in the unit of the {@link EnergyModel}.
 *
 * @param basePower the energy per second of all but the radio, while the node is up
 * @param sample the energy of one sample and its update
 * @param selfDischarge the share of its capacity that a battery loses in a year
 */
public record Overheads(double basePower, double sample, double selfDischarge) {
  /** A node that is all radio, on a battery that keeps its charge. */
  public static final Overheads NONE = new Overheads(0, 0, 0);

  private static final double SECONDS_PER_YEAR = 365.25 * 24 * 3600;

  /** Returns the energy that a battery loses per second, whether or not its node is up. */
  public double leak(Battery battery) {
    return selfDischarge * battery.capacity() / SECONDS_PER_YEAR;
  }
}
