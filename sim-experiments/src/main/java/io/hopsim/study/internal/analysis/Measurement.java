package io.hopsim.study.internal.analysis;

import io.hopsim.results.internal.Moments;
import io.hopsim.simulation.Tally;
import io.hopsim.study.internal.preparation.PreparedCase;
import java.util.stream.Stream;

/** What the trials of one case came to. Without any trials, every mean is NaN. */
final class Measurement {
  final Tally sums;
  final Moments steady = new Moments();
  final Moments energy = new Moments();
  private final double trials;
  private final double halfWidthFactor;

  Measurement(PreparedCase prepared, Stream<Tally> tallies) {
    sums = new Tally(prepared.iterations(), prepared.nodes(), 0);
    tallies.forEachOrdered(
        tally -> {
          sums.add(tally);
          tally.each(Tally.Trial.STEADY_MSD).forEachOrdered(steady);
          tally.each(Tally.Trial.ENERGY).forEachOrdered(energy);
        });
    trials = sums.sum(Tally.Total.TRIALS);
    halfWidthFactor = Moments.halfWidthFactor(trials);
  }

  double msd(int iteration) {
    return sums.mean(Tally.Curve.MSD, iteration);
  }

  /** Returns the 95% half-width of the curve, as a share of it. */
  double relativeSpread(int iteration) {
    return halfWidthFactor
        * Moments.deviation(msd(iteration), sums.mean(Tally.Curve.MSD_SQUARED, iteration), trials)
        / msd(iteration);
  }

  double perTrial(Tally.Total total) {
    return sums.sum(total) / trials;
  }

  boolean exists() {
    return trials > 0;
  }

  double nodesUp(int iteration) {
    return sums.mean(Tally.Curve.NODES_UP, iteration);
  }

  /** Returns the mean seconds until a battery runs flat, over the trials in which one does. */
  double firstDeath() {
    return sums.sum(Tally.Total.DEATH_SECONDS) / sums.sum(Tally.Total.DEATHS);
  }

  double firstDeathHalfWidth() {
    double deaths = sums.sum(Tally.Total.DEATHS);
    double meanSquare = sums.sum(Tally.Total.DEATH_SECONDS_SQUARED) / deaths;
    return Moments.halfWidthFactor(deaths) * Moments.deviation(firstDeath(), meanSquare, deaths);
  }

  boolean hasDeaths() {
    return sums.sum(Tally.Total.DEATHS) > 0;
  }
}
