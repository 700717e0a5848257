package io.hopsim.theory;

import io.hopsim.covariance.internal.Congruence;
import io.hopsim.covariance.internal.ErrorLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The iterations from one combination to the next. Between two nodes they are a matrix power, and
 * only each node's own block is followed step by step. Not thread-safe.
 */
final class BetweenRounds {
  private final ErrorLayout layout;
  private final AdaptationMaps maps;
  private final boolean exact;
  private final int length;
  private final Congruence one;
  private final Congruence all;

  BetweenRounds(ErrorLayout layout, AdaptationMaps maps, boolean exact, int length) {
    this.layout = layout;
    this.maps = maps;
    this.length = length;
    this.exact = exact;
    one = maps.adaptation(1);
    all = length == 1 ? one : maps.adaptation(length);
  }

  /** Lets the parameter drift, in {@code state} itself, and then adapts to one noisy sample. */
  void observe(DMatrixRMaj state, DMatrixRMaj adapted) {
    maps.addDrift(state);
    one.apply(state, adapted);
    addFourthMoment(state, adapted);
    maps.addNoise(adapted);
  }

  /** All of them with neither drift nor noise, which is linear. */
  void contract(DMatrixRMaj state, DMatrixRMaj adapted) {
    all.apply(state, adapted);
    if (length == 1) {
      addFourthMoment(state, adapted);
    } else {
      maps.copyOwnBlocks(followOwnBlocks(state, false, any -> {}), adapted);
    }
  }

  /** Returns what drift and noise add over all of them. */
  DMatrixRMaj disturbance() {
    DMatrixRMaj sum = layout.zero();
    observe(layout.zero(), sum);
    DMatrixRMaj later = layout.zero();
    // Each binary digit of the length doubles the steps that are summed, and may add one.
    for (int digit = Integer.highestOneBit(length) / 2; digit > 0; digit /= 2) {
      maps.adaptation(length / digit / 2).apply(sum, later);
      CommonOps_DDRM.addEquals(sum, later);
      if ((length & digit) != 0) {
        maps.addDrift(sum);
        one.apply(sum, sum);
      }
    }
    if (length > 1) {
      maps.copyOwnBlocks(followOwnBlocks(layout.zero(), true, any -> {}), sum);
    }
    return sum;
  }

  /** Returns each node's own block after all of them. */
  DMatrixRMaj alone(DMatrixRMaj start) {
    return followOwnBlocks(start, true, any -> {});
  }

  /** Returns each node's MSD after each of the iterations. */
  List<double[]> deviations(DMatrixRMaj combined) {
    List<double[]> deviations = new ArrayList<>();
    followOwnBlocks(combined, true, state -> deviations.add(layout.nodeMsd(state)));
    return deviations;
  }

  private DMatrixRMaj followOwnBlocks(
      DMatrixRMaj start, boolean noisy, Consumer<DMatrixRMaj> each) {
    DMatrixRMaj before = start.copy();
    DMatrixRMaj after = layout.zero();
    for (int step = 0; step < length; step++) {
      maps.adaptOwnBlocks(before, after, noisy ? 1 : 0);
      addFourthMoment(before, after);
      if (noisy) {
        maps.addNoise(after);
      }
      each.accept(after);
      maps.copyOwnBlocks(after, before);
    }
    return after;
  }

  private void addFourthMoment(DMatrixRMaj before, DMatrixRMaj adapted) {
    if (exact) {
      maps.addFourthMoment(before, adapted);
    }
  }
}
