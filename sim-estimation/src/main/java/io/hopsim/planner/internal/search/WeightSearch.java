package io.hopsim.planner.internal.search;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Source;
import io.hopsim.theory.Sensitivity;

/** Lowers the MSD of fixed traffic through its weights, by exponentiated gradient descent. */
final class WeightSearch {
  private static final int STEPS = 200;

  private WeightSearch() {}

  static Firmware improve(Firmware start, MsdJudge judge) {
    Firmware best = start;
    MsdJudge.Score score = judge.score(start);
    Sensitivity sensitivity = judge.sensitivity(start);
    double length = 0.5;
    for (int step = 0; step < STEPS && length > 1e-3 && !judge.isExhausted(); step++) {
      Firmware moved = step(best, sensitivity, length);
      MsdJudge.Score movedScore = judge.score(moved);
      if (movedScore.beats(score)) {
        best = moved;
        score = movedScore;
        sensitivity = judge.sensitivity(moved);
        length = Math.min(4, 1.3 * length);
      } else {
        length /= 2;
      }
    }
    return best;
  }

  /** Multiplying keeps weights positive, and {@code length} bounds the log of each factor. */
  private static Firmware step(Firmware firmware, Sensitivity sensitivity, double length) {
    double[] means = new double[firmware.size()];
    double[] scales = new double[firmware.size()];
    for (int node = 0; node < firmware.size(); node++) {
      for (Source source : firmware.table(node)) {
        double slope = sensitivity.slope(node, source.origin());
        means[node] += source.weight() * slope;
        scales[node] = Math.max(scales[node], Math.abs(slope) + Double.MIN_NORMAL);
      }
    }
    return firmware.reweighted(
        (node, source) ->
            source.weight()
                * StrictMath.exp(
                    -length
                        * (sensitivity.slope(node, source.origin()) - means[node])
                        / scales[node]));
  }
}
