package io.hopsim.theory.internal;

import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * Searches for a factor on the step sizes. The MSD is taken to fall and then rise with it, up to
 * divergence. Each factor is tried once, so a search on pilot runs stays affordable. Not
 * thread-safe.
 */
public final class StepSearch {
  /** Factors are searched from the inverse of this up to it. */
  public static final double WIDEST = 1e4;

  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;
  private static final double STRIDE = Math.log(2);
  private static final double EDGE = Math.log(WIDEST);
  private static final int MOST_STEPS = 40;

  private final DoubleUnaryOperator msdDb;
  private final double precision;

  /** The MSD in dB by the logarithm of the factor, in which it is nearly straight on both sides. */
  private final NavigableMap<Double, Double> tried = new TreeMap<>();

  /**
   * Prepares a search.
   *
   * @param msdDb the steady MSD in dB at a factor; infinite or NaN where it diverges
   * @param precision the relative error in the factor that is good enough
   */
  public StepSearch(DoubleUnaryOperator msdDb, double precision) {
    this.msdDb = msdDb;
    this.precision = precision;
  }

  /** Returns the MSD in dB at a factor, which is infinite where it diverges. */
  public double msdDb(double factor) {
    return at(StrictMath.log(factor));
  }

  /** Returns the factor with the lowest MSD. */
  public double best() {
    return StrictMath.exp(descend(Double.NEGATIVE_INFINITY));
  }

  /** Returns the largest factor that gives this MSD, unless none does. */
  public OptionalDouble reaching(double targetDb) {
    double low = descend(targetDb);
    if (at(low) > targetDb) {
      return OptionalDouble.empty();
    }
    while (tried.tailMap(low, false).values().stream().noneMatch(db -> db > targetDb)) {
      if (low >= EDGE) {
        return OptionalDouble.empty();
      }
      // The MSD grows about as the step size does, so this lands just beyond the target.
      double high =
          tried.lastKey() + Math.min(2 * STRIDE, 0.02 + 0.3 * (targetDb - at(tried.lastKey())));
      low = at(high) > targetDb ? low : high;
    }
    return crossing(low, targetDb);
  }

  /** Regula falsi with the Illinois rule, which bisects while the upper end diverges. */
  private OptionalDouble crossing(double below, double targetDb) {
    double low = below;
    double high =
        tried.tailMap(low, false).keySet().stream()
            .filter(x -> at(x) > targetDb)
            .findFirst()
            .orElseThrow();
    double under = targetDb - at(low);
    double over = at(high) - targetDb;
    boolean lowMoved = false;
    for (int step = 0; step < MOST_STEPS; step++) {
      double x = low + (high - low) * (Double.isInfinite(over) ? 0.5 : under / (under + over));
      double miss = at(x) - targetDb;
      if (Math.abs(miss) < precision) {
        return OptionalDouble.of(StrictMath.exp(x));
      } else if (miss < 0) {
        over /= lowMoved ? 2 : 1;
        low = x;
        under = -miss;
      } else {
        under /= lowMoved || step == 0 ? 1 : 2;
        high = x;
        over = miss;
      }
      lowMoved = miss < 0;
      if (high - low < precision / 10) {
        break;
      }
    }
    // The MSD jumps here, as that of pilot runs does when one of them starts to diverge.
    return OptionalDouble.of(StrictMath.exp(low));
  }

  /** Goes downhill until the MSD is as low as {@code enoughDb}, or as it can be. */
  private double descend(double enoughDb) {
    double middle = 0;
    while (Double.isInfinite(at(middle)) && middle > -EDGE) {
      middle -= STRIDE;
    }
    if (at(middle) <= enoughDb) {
      return middle;
    }
    double stride = at(middle - STRIDE) < at(middle) ? -STRIDE : STRIDE;
    while (at(middle) > enoughDb && at(middle + stride) < at(middle)) {
      middle += stride;
      if (Math.abs(middle) >= EDGE) {
        return middle;
      }
    }
    double left = middle - STRIDE;
    double right = middle + STRIDE;
    while (at(middle) > enoughDb && right - left > 5 * precision) {
      double x =
          middle + GOLDEN * (right - middle > middle - left ? right - middle : left - middle);
      double worse = at(x) < at(middle) ? middle : x;
      middle = at(x) < at(middle) ? x : middle;
      left = worse < middle ? worse : left;
      right = worse > middle ? worse : right;
    }
    return middle;
  }

  private double at(double x) {
    // Rounding lets a factor that comes back through exp and log, or by another path, be found.
    Map.Entry<Double, Double> known = tried.ceilingEntry(x - 1e-12);
    if (known != null && known.getKey() <= x + 1e-12) {
      return known.getValue();
    }
    double db = msdDb.applyAsDouble(StrictMath.exp(x));
    tried.put(x, Double.isNaN(db) ? Double.POSITIVE_INFINITY : db);
    return at(x);
  }
}
