package io.hopsim.exchange.internal.priced;

/** What a node notes of itself from one revision to the next. */
final class Logbook {
  /**
   * The means over those rounds.
   *
   * @param precision of its own estimate, which is steadier than the latest
   * @param overhead the energy that it sent beyond its choice. Reports and beacons add to it, and
   *     relays that it never got to send take from it.
   */
  record Means(double precision, double overhead) {}

  private double precisions;
  private double chosenEnergy;
  private int rounds;
  private double meterBefore;

  void add(double precision, double energy) {
    precisions += precision;
    chosenEnergy += energy;
    rounds++;
  }

  /** Takes all that the radio has spent on sending so far, and starts afresh. It needs a round. */
  Means close(double meter) {
    Means means =
        new Means(
            Ticks.rounded(precisions / rounds), (meter - meterBefore - chosenEnergy) / rounds);
    precisions = 0;
    chosenEnergy = 0;
    rounds = 0;
    meterBefore = meter;
    return means;
  }
}
