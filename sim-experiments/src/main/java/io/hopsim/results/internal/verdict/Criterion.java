package io.hopsim.results.internal.verdict;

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
    return one == other
        ? 0
        : this == ACCURACY
            ? Math.abs(one - other)
            : 1 - Math.min(one, other) / Math.max(one, other);
  }

  /** Words a winner's margin, to follow "by". */
  String margin(double winner, double loser) {
    double ratio = Math.max(winner, loser) / Math.min(winner, loser);
    return this == ACCURACY
        ? Words.decibels(gap(winner, loser))
        : Double.isInfinite(ratio)
            ? this == LIFETIME ? "outlasting the run" : "spending none"
            : ratio >= 2
                ? "a factor of " + Words.rough(ratio)
                : Words.percent(Math.abs(winner / loser - 1));
  }

  /** Words one figure beside another, as what a variant has or needs. */
  String beside(double mine, double theirs) {
    boolean more = mine > theirs;
    double ratio = Math.max(mine, theirs) / Math.min(mine, theirs);
    if (this == ACCURACY) {
      return Words.decibels(gap(mine, theirs)) + (more ? " less" : " more") + " accuracy";
    }
    if (Double.isInfinite(ratio)) {
      return this == LIFETIME
          ? more ? "no death in the run" : "a death in the run"
          : (more ? "some " : "no ") + noun;
    }
    String thing = this == LIFETIME ? "life" : noun;
    return ratio >= 2
        ? (more
                ? Words.rough(ratio) + " times"
                : ratio >= 10
                    ? "1/" + Words.rough(ratio) + " of"
                    : Words.percent(1 / ratio) + " of")
            + " the "
            + thing
        : Words.percent(Math.abs(mine / theirs - 1))
            + (more ? " more " : this == ITERATIONS ? " fewer " : " less ")
            + thing;
  }
}
