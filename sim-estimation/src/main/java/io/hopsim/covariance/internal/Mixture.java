package io.hopsim.covariance.internal;

import java.util.Arrays;
import java.util.List;

/**
 * The moments of one node's weights when estimates may be lost. Each term is a copy of an estimate
 * that may be there, and the node's own comes first.
 */
public final class Mixture {
  /** A copy that may arrive: the row of the table that it belongs to, and its slot in the state. */
  public record Term(int source, int slot, double chance) {}

  public final int[] slots;
  public final double[] mean;
  public final double[][] covariance;

  /** By term, how much larger each weight is on average with it than without its origin. */
  public final double[][] response;

  /** Takes the weight of each source in the table. The terms of one source exclude each other. */
  public Mixture(double[] weights, List<Term> terms) {
    double[] chances = new double[weights.length];
    for (Term term : terms) {
      chances[term.source()] = Math.min(1, chances[term.source()] + term.chance());
    }
    RandomMean bySource = new RandomMean(weights, new int[weights.length], chances);
    int size = terms.size();
    int[] sources = terms.stream().mapToInt(Term::source).toArray();
    double[] shares =
        terms.stream()
            .mapToDouble(term -> term.chance() == 0 ? 0 : term.chance() / chances[term.source()])
            .toArray();
    slots = terms.stream().mapToInt(Term::slot).toArray();
    mean = new double[size];
    Arrays.setAll(mean, l -> bySource.mean[sources[l]] * shares[l]);
    covariance = new double[size][size];
    response = new double[size][size];
    for (int l = 0; l < size; l++) {
      for (int m = 0; m < size; m++) {
        double withinSource = l == m ? 1 : 0;
        double shareGivenL = sources[l] == sources[m] ? withinSource : shares[m];
        double means = bySource.mean[sources[l]] * bySource.mean[sources[m]];
        covariance[l][m] =
            shares[l]
                * (shareGivenL * bySource.covariance[sources[l]][sources[m]]
                    + (shareGivenL - shares[m]) * means);
        response[l][m] = shareGivenL * bySource.response[sources[l]][sources[m]];
      }
    }
  }
}
