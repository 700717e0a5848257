package io.hopsim.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The iterations from one combination to the next. Between two nodes they are a matrix power, and
 * only each node's own block is followed step by step. Not thread-safe.
 */
final class Stretch {
  private final ErrorRecursion recursion;
  private final boolean exact;
  private final int length;
  private final Congruence one;
  private final Congruence all;

  Stretch(ErrorRecursion recursion, MsdTheory.Order order, int length) {
    this.recursion = recursion;
    this.length = length;
    exact = order == MsdTheory.Order.EXACT;
    one = recursion.adaptation(1);
    all = length == 1 ? one : recursion.adaptation(length);
  }

  /** Lets the parameter drift, in {@code state} itself, and then adapts to one noisy sample. */
  void observe(DMatrixRMaj state, DMatrixRMaj adapted) {
    recursion.addDrift(state);
    one.apply(state, adapted);
    addFourthMoment(state, adapted);
    recursion.addNoise(adapted);
  }

  /** The whole stretch with neither drift nor noise, which is linear. */
  void contract(DMatrixRMaj state, DMatrixRMaj adapted) {
    all.apply(state, adapted);
    if (length == 1) {
      addFourthMoment(state, adapted);
    } else {
      recursion.copyOwnBlocks(followOwnBlocks(state, false, any -> {}), adapted);
    }
  }

  /** Returns what drift and noise add over the whole stretch. */
  DMatrixRMaj disturbance() {
    DMatrixRMaj sum = recursion.zero();
    observe(recursion.zero(), sum);
    DMatrixRMaj later = recursion.zero();
    // Each binary digit of the length doubles the steps that are summed, and may add one.
    for (int digit = Integer.highestOneBit(length) / 2; digit > 0; digit /= 2) {
      recursion.adaptation(length / digit / 2).apply(sum, later);
      CommonOps_DDRM.addEquals(sum, later);
      if ((length & digit) != 0) {
        recursion.addDrift(sum);
        one.apply(sum, sum);
      }
    }
    if (length > 1) {
      recursion.copyOwnBlocks(followOwnBlocks(recursion.zero(), true, any -> {}), sum);
    }
    return sum;
  }

  /** Returns each node's MSD after each iteration of the stretch. */
  List<double[]> deviations(DMatrixRMaj combined) {
    List<double[]> deviations = new ArrayList<>();
    followOwnBlocks(combined, true, state -> deviations.add(recursion.nodeMsd(state)));
    return deviations;
  }

  private DMatrixRMaj followOwnBlocks(
      DMatrixRMaj start, boolean noisy, Consumer<DMatrixRMaj> each) {
    DMatrixRMaj before = start.copy();
    DMatrixRMaj after = recursion.zero();
    for (int step = 0; step < length; step++) {
      recursion.adaptOwnBlocks(before, after, noisy ? 1 : 0);
      addFourthMoment(before, after);
      if (noisy) {
        recursion.addNoise(after);
      }
      each.accept(after);
      recursion.copyOwnBlocks(after, before);
    }
    return after;
  }

  private void addFourthMoment(DMatrixRMaj before, DMatrixRMaj adapted) {
    if (exact) {
      recursion.addFourthMoment(before, adapted);
    }
  }
}
