package io.hopsim.results.internal.verdict;

import io.hopsim.results.internal.Words;

/** What variants are compared on. */
enum Criterion {
  ACCURACY("Accuracy", "accuracy"),
  ITERATIONS("Iterations to ", "iterations"),
  TIME("Time to ", "time"),
  ENERGY("Energy to ", "energy"),
  UPKEEP("Energy per iteration", "energy per iteration"),
  LIFETIME("Lifetime, to the first death", "lifetime");

  final String noun;
  private final String title;

  Criterion(String title, String noun) {
    this.title = title;
    this.noun = noun;
  }

  /** Returns whether this is what it takes to get to the common level. */
  boolean isToLevel() {
    return title.endsWith(" ");
  }

  String title(String level) {
    return isToLevel() ? title + level : title;
  }

  /** Returns the size of the difference between two figures: in dB, or as a share of the larger. */
  double gap(double one, double other) {
    if (one == other) {
      return 0;
    }
    return this == ACCURACY
        ? Math.abs(one - other)
        : 1 - Math.min(one, other) / Math.max(one, other);
  }

  /** Words a winner's margin, to follow "by". */
  String margin(double winner, double loser) {
    double ratio = Math.max(winner, loser) / Math.min(winner, loser);
    if (this == ACCURACY) {
      return Words.decibels(gap(winner, loser));
    } else if (Double.isInfinite(ratio)) {
      return this == LIFETIME ? "outlasting the run" : "spending none";
    } else if (ratio >= 2) {
      return "a factor of " + Words.rough(ratio);
    }
    return Words.percent(Math.abs(winner / loser - 1));
  }

  /** Words one figure beside another, as what a variant has or needs. */
  String beside(double mine, double theirs) {
    boolean more = mine > theirs;
    double ratio = Math.max(mine, theirs) / Math.min(mine, theirs);
    if (this == ACCURACY) {
      return Words.decibels(gap(mine, theirs)) + (more ? " less" : " more") + " accuracy";
    }
    if (Double.isInfinite(ratio) && this == LIFETIME) {
      return more ? "no death in the run" : "a death in the run";
    } else if (Double.isInfinite(ratio)) {
      return (more ? "some " : "no ") + noun;
    }
    String thing = this == LIFETIME ? "life" : noun;
    if (ratio >= 2) {
      String share = ratio >= 10 ? "1/" + Words.rough(ratio) : Words.percent(1 / ratio);
      return (more ? Words.rough(ratio) + " times" : share + " of") + " the " + thing;
    }
    String less = this == ITERATIONS ? " fewer " : " less ";
    return Words.percent(Math.abs(mine / theirs - 1)) + (more ? " more " : less) + thing;
  }
}
