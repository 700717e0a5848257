package io.hopsim.theory;

import io.hopsim.covariance.internal.ErrorLayout;
import io.hopsim.covariance.internal.Totals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * What holding does to the MSD that nodes report. It changes no estimate that is sent, so it is a
 * correction to the theory without it, and an exact one.
 *
 * <p>A node that hears a total with chance h last heard one j rounds ago with chance h (1 - h)^j.
 * Its own estimate has then adapted alone from that total for j rounds. If it holds, it reports the
 * total instead, which the parameter has left behind by j rounds of its walk. Not thread-safe.
 */
final class Holding {
  /** Ages that are rarer than this, or beyond the oldest, are left out. */
  private static final double RAREST = 1e-6;

  private static final int OLDEST = 400;

  /** A past total's MSD at each node, and the own blocks of nodes that have heard none since. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Past(double[] total, DMatrixRMaj alone) {}

  private final ErrorLayout layout;
  private final Totals totals;
  private final BetweenRounds round;
  private final int[] holds;
  private final double walkPerRound;
  private final int ages;

  /** From the latest round's back. */
  private final List<Past> pasts = new ArrayList<>();

  /** Takes each node's hold, or {@link MsdTheory#BEST_HOLD}. */
  Holding(
      ErrorLayout layout, Totals totals, BetweenRounds round, int[] holds, double walkPerRound) {
    this.layout = layout;
    this.totals = totals;
    this.round = round;
    this.holds = holds;
    this.walkPerRound = walkPerRound;
    int oldest = 1;
    for (int node = 0; node < holds.length; node++) {
      while (oldest < Math.min(OLDEST, longest(node)) && chance(node, oldest + 1) > RAREST) {
        oldest++;
      }
    }
    ages = oldest + 1;
  }

  /** Takes all past rounds to have combined this covariance, as in the steady state. */
  Holding steadyAt(DMatrixRMaj adapted) {
    pasts.add(newest(adapted));
    while (pasts.size() < ages) {
      pasts.add(older(pasts.get(pasts.size() - 1)));
    }
    return this;
  }

  /** Moves on by a round, which combines this covariance. */
  void advance(DMatrixRMaj adapted) {
    if (pasts.size() == ages) {
      pasts.remove(ages - 1);
    }
    pasts.replaceAll(this::older);
    pasts.add(0, newest(adapted));
  }

  private Past newest(DMatrixRMaj adapted) {
    DMatrixRMaj heard = layout.zero();
    totals.asIfHeard().apply(adapted, heard);
    return new Past(layout.nodeMsd(heard), heard);
  }

  private Past older(Past past) {
    return new Past(past.total(), round.alone(past.alone()));
  }

  /**
   * Returns what nodes report right after the latest round, given the MSD of their own estimates.
   */
  double[] reported(double[] own) {
    double[] reported = own.clone();
    for (int age = 1; age < pasts.size(); age++) {
      double[] gains = gains(age);
      for (int node = 0; node < own.length; node++) {
        boolean holdsNow =
            holds[node] == MsdTheory.BEST_HOLD ? gains[node] > 0 : age <= holds[node];
        reported[node] -= holdsNow ? chance(node, age) * gains[node] : 0;
      }
    }
    return reported;
  }

  /**
   * Returns the rounds for which each node does better by the last total than by its own estimate.
   */
  List<Integer> best() {
    int[] best = new int[holds.length];
    for (int age = 1; age < pasts.size(); age++) {
      double[] gains = gains(age);
      for (int node = 0; node < best.length; node++) {
        best[node] = gains[node] > 0 && chance(node, 1) > 0 ? age : best[node];
      }
    }
    return IntStream.of(best).boxed().toList();
  }

  /** Returns how much lower the MSD of a total of some age is than that of each node's estimate. */
  private double[] gains(int age) {
    Past past = pasts.get(age);
    double[] gains = layout.nodeMsd(past.alone());
    Arrays.setAll(gains, node -> gains[node] - past.total()[node] - age * walkPerRound);
    return gains;
  }

  private int longest(int node) {
    return holds[node] == MsdTheory.BEST_HOLD ? OLDEST : holds[node];
  }

  private double chance(int node, int age) {
    double hears = totals.hears()[node];
    return hears * StrictMath.pow(1 - hears, age);
  }
}
