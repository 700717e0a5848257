package io.hopsim.planner.internal.search;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Source;
import io.hopsim.theory.Sensitivity;

/** Lowers the MSD of fixed traffic through its weights, by exponentiated gradient descent. */
public final class WeightSearch {
  private static final int MOST_STEPS = 200;

  // A step's length is about the most that it changes the log of a weight. It grows slowly while
  // steps help, and halves when one does not, until it is too short to matter.
  private static final double FIRST_LENGTH = 0.5;
  private static final double GROWTH = 1.3;
  private static final double LONGEST = 4;
  private static final double SHORTEST = 1e-3;

  private WeightSearch() {}

  public static Firmware improve(Firmware start, MsdJudge judge) {
    Firmware best = start;
    Score score = judge.score(start);
    Sensitivity sensitivity = judge.sensitivity(start);
    double length = FIRST_LENGTH;
    for (int step = 0;
        step < MOST_STEPS && length > SHORTEST && !judge.meter.isExhausted();
        step++) {
      Firmware moved = step(best, sensitivity, length);
      Score movedScore = judge.score(moved);
      if (movedScore.beats(score)) {
        best = moved;
        score = movedScore;
        sensitivity = judge.sensitivity(moved);
        length = Math.min(LONGEST, GROWTH * length);
      } else {
        length /= 2;
      }
    }
    return best;
  }

  /** Multiplying keeps weights positive. A weight grows if its slope is below its node's mean. */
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
        (node, source) -> {
          double slope = sensitivity.slope(node, source.origin()) - means[node];
          return source.weight() * StrictMath.exp(-length * slope / scales[node]);
        });
  }
}
