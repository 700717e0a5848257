package io.hopsim.results.internal;

import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.TDistribution;

/** The mean of a stream of trials and its 95% confidence interval, in constant memory. */
public final class Moments implements DoubleConsumer {
  private long count;
  private double mean;
  private double squares;

  public static Moments of(DoubleStream values) {
    Moments moments = new Moments();
    values.forEachOrdered(moments);
    return moments;
  }

  /** Returns how many standard deviations of one trial make the 95% half-width; NaN below two. */
  public static double halfWidthFactor(double trials) {
    return trials < 2
        ? Double.NaN
        : TDistribution.of(trials - 1).inverseCumulativeProbability(0.975) / Math.sqrt(trials);
  }

  /** Returns the sample standard deviation of trials that are known only by their two means. */
  public static double deviation(double mean, double meanSquare, double trials) {
    double variance = meanSquare - mean * mean;
    // Identical trials leave only rounding here.
    return Math.sqrt((variance < 1e-13 * meanSquare ? 0 : variance) * trials / (trials - 1));
  }

  /** Turns a small relative error into dB. */
  public static double relativeToDb(double share) {
    return 10 / StrictMath.log(10) * share;
  }

  @Override
  public void accept(double value) {
    double step = value - mean;
    mean += step / ++count;
    squares += step * (value - mean);
  }

  /** Returns the sample standard deviation; NaN below two values. */
  public double deviation() {
    return count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1));
  }

  /** Returns the mean; NaN of no values. */
  public double mean() {
    return count == 0 ? Double.NaN : mean;
  }

  public double halfWidth() {
    return halfWidthFactor((double) count) * deviation();
  }
}
