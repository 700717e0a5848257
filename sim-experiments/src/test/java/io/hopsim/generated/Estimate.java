package io.hopsim.generated;

import io.hopsim.simulation.Tally;
import io.hopsim.theory.Convergence;
import java.util.Arrays;

/** A simulated steady MSD, with its 95% half-width. */
record Estimate(double db, double halfWidthDb) {
  static Estimate of(Tally tally) {
    double[] trials = tally.each(Tally.Trial.STEADY_MSD).toArray();
    double mean = Arrays.stream(trials).average().orElseThrow();
    double variance =
        Arrays.stream(trials).map(msd -> (msd - mean) * (msd - mean)).sum() / (trials.length - 1);
    return new Estimate(
        Convergence.decibels(mean),
        10 / Math.log(10) * 1.96 * Math.sqrt(variance / trials.length) / mean);
  }
}
