package io.hopsim.theory.internal;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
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

  /** The MSD grows about as the step size does, by 0.23 in the log for a dB. This overshoots. */
  private static final double LOG_PER_DB = 0.3;

  private static final double LEAST_STRIDE = 0.02;

  /** Rounding, within which a factor that comes back through exp and log is one that was tried. */
  private static final double SAME = 1e-12;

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
    while (firstAbove(low, targetDb).isEmpty()) {
      if (low >= EDGE) {
        return OptionalDouble.empty();
      }
      double last = tried.lastKey();
      double high = last + Math.min(2 * STRIDE, LEAST_STRIDE + LOG_PER_DB * (targetDb - at(last)));
      if (at(high) <= targetDb) {
        low = high;
      }
    }
    return OptionalDouble.of(StrictMath.exp(crossing(low, targetDb)));
  }

  private Optional<Double> firstAbove(double low, double targetDb) {
    return tried.tailMap(low, false).keySet().stream().filter(x -> at(x) > targetDb).findFirst();
  }

  /**
   * Regula falsi with the Illinois rule: an end that stays twice has its distance from the target
   * halved. It bisects while the upper end diverges.
   */
  private double crossing(double below, double targetDb) {
    double low = below;
    double high = firstAbove(low, targetDb).orElseThrow();
    double under = targetDb - at(low);
    double over = at(high) - targetDb;
    double lastMiss = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      double x = low + (high - low) * (Double.isInfinite(over) ? 0.5 : under / (under + over));
      double miss = at(x) - targetDb;
      if (Math.abs(miss) < precision) {
        return x;
      } else if (miss < 0) {
        low = x;
        under = -miss;
        over = lastMiss < 0 ? over / 2 : over;
      } else {
        high = x;
        over = miss;
        under = lastMiss > 0 ? under / 2 : under;
      }
      lastMiss = miss;
      if (high - low < precision / 10) {
        break; // The MSD jumps here, as that of pilot runs does when one starts to diverge.
      }
    }
    return low;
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
    return goldenSection(middle, enoughDb);
  }

  /** Narrows in on a minimum within a stride. It is flat, so five times coarser will do. */
  private double goldenSection(double start, double enoughDb) {
    double left = start - STRIDE;
    double best = start;
    double right = start + STRIDE;
    while (at(best) > enoughDb && right - left > 5 * precision) {
      double farEnd = right - best > best - left ? right : left;
      double x = best + GOLDEN * (farEnd - best);
      double worse = x;
      if (at(x) < at(best)) {
        worse = best;
        best = x;
      }
      if (worse < best) {
        left = worse;
      } else {
        right = worse;
      }
    }
    return best;
  }

  private double at(double x) {

    Map.Entry<Double, Double> known = tried.ceilingEntry(x - SAME);
    if (known != null && known.getKey() <= x + SAME) {
      return known.getValue();
    }
    double db = msdDb.applyAsDouble(StrictMath.exp(x));
    tried.put(x, Double.isNaN(db) ? Double.POSITIVE_INFINITY : db);
    return at(x);
  }
}
