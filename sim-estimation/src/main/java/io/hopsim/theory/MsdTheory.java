package io.hopsim.theory;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.model.DataModel;
import io.hopsim.model.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The mean-square deviation of diffusion with fixed tables and Gaussian data on a loss-free radio,
 * from estimates that start at zero. Deviations are linear, not in dB. Immutable.
 */
public final class MsdTheory {
  /** How much of the regressors' randomness the recursion keeps. */
  public enum Order {
    /** The paper's approximation, to first order in the step size. */
    FIRST,
    /** With the fourth moments of real Gaussian regressors, which makes it exact. */
    EXACT
  }

  private static final double TOLERANCE = 1e-9;

  private final ErrorRecursion recursion;
  private final DataModel model;
  private final Order order;
  private final boolean combineFirst;
  private final int warmUp;

  /**
   * Sets up the theory of one network.
   *
   * @param combineFirst whether the estimate is taken after adaptation, as in CTA
   */
  public MsdTheory(
      DataModel model, Firmware firmware, RelayMode mode, Order order, boolean combineFirst) {
    this.model = model;
    this.order = order;
    this.combineFirst = combineFirst;
    recursion = new ErrorRecursion(model, firmware, mode);
    warmUp = mode == RelayMode.SYNC ? 0 : mode.delay(firmware.depth());
  }

  /** Returns the network's MSD, which is the mean of its nodes'. */
  public static double network(double[] nodeMsd) {
    return Arrays.stream(nodeMsd).sum() / nodeMsd.length;
  }

  /** Returns roughly the arithmetic operations in one iteration. A steady state takes about 80. */
  public double work() {
    return recursion.work();
  }

  /** Returns each node's steady MSD, or nothing if the network diverges in the mean square. */
  public Optional<double[]> steadyState() {
    Congruence adaptation = recursion.adaptation();
    Congruence combination = recursion.combination(warmUp + 1);
    FixedPoint equation =
        new FixedPoint(
            (state, next) -> {
              adapt(adaptation, state, next);
              combination.apply(next, next);
            });
    return equation
        .solve(drivingNoise(adaptation, combination), TOLERANCE)
        .filter(this::isCovariance)
        .map(
            state -> {
              DMatrixRMaj adapted = state.createLike();
              observe(adaptation, state.copy(), adapted);
              return recursion.nodeMsd(combineFirst ? adapted : state);
            });
  }

  /** Returns a source that gives each node's MSD after iteration 1, then 2, and so on. */
  public Supplier<double[]> learningCurve() {
    return new Supplier<>() {
      private final Congruence adaptation = recursion.adaptation();
      private final DMatrixRMaj state = recursion.initial();
      private final DMatrixRMaj adapted = recursion.zero();
      private Congruence combination = recursion.combination(1);
      private int iteration;

      @Override
      public double[] get() {
        observe(adaptation, state, adapted);
        combination.apply(adapted, state);
        if (++iteration <= warmUp) {
          combination = recursion.combination(iteration + 1);
        }
        return recursion.nodeMsd(combineFirst ? adapted : state);
      }
    };
  }

  /** Returns the iterations to 90% of the drop to {@code steadyMsd}, unless over {@code limit}. */
  public OptionalInt iterationsToConverge(double steadyMsd, int limit) {
    Supplier<double[]> curve = learningCurve();
    return Convergence.iterations(
        model.initialMsd(), steadyMsd, limit, iteration -> network(curve.get()));
  }

  /**
   * Returns the paper's bound M lambda_max(Y) / (1 - lambda_max(B B')) on the first-order steady
   * MSD of ATC. It needs a denominator above zero, which many stable networks lack, no delays and
   * no drift.
   */
  public OptionalDouble paperBound() {
    if (warmUp > 0 || combineFirst || model.randomWalk() > 0) {
      return OptionalDouble.empty();
    }
    Congruence combination = recursion.combination(1);
    DMatrixRMaj gain = recursion.identity();
    recursion.adaptation().apply(gain, gain);
    combination.apply(gain, gain);
    double contraction = largestEigenvalue(recursion.blocks(gain, false));
    return contraction >= 1
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            model.dimension()
                * largestEigenvalue(
                    recursion.blocks(drivingNoise(recursion.adaptation(), combination), true))
                / (1 - contraction));
  }

  private void adapt(Congruence adaptation, DMatrixRMaj state, DMatrixRMaj adapted) {
    adaptation.apply(state, adapted);
    if (order == Order.EXACT) {
      recursion.addFourthMoment(state, adapted);
    }
  }

  /** Lets the parameter drift, in {@code state} itself, and then adapts to a noisy sample. */
  private void observe(Congruence adaptation, DMatrixRMaj state, DMatrixRMaj adapted) {
    recursion.addDrift(state);
    adapt(adaptation, state, adapted);
    recursion.addNoise(adapted);
  }

  private DMatrixRMaj drivingNoise(Congruence adaptation, Congruence combination) {
    DMatrixRMaj noise = recursion.zero();
    observe(adaptation, recursion.zero(), noise);
    combination.apply(noise, noise);
    return noise;
  }

  /** An unstable recursion also has a fixed point, but that one has a negative eigenvalue. */
  private boolean isCovariance(DMatrixRMaj state) {
    for (DMatrixRMaj block : recursion.blocks(state, false)) {
      double slack = 1e3 * TOLERANCE * CommonOps_DDRM.elementMaxAbs(block);
      CommonOps_DDRM.addEquals(block, slack, CommonOps_DDRM.identity(block.numRows));
      if (!Matrices.choleskyInPlace(block)) {
        return false;
      }
    }
    return true;
  }

  private static double largestEigenvalue(List<DMatrixRMaj> blocks) {
    return blocks.stream().mapToDouble(Matrices::largestEigenvalue).max().orElseThrow();
  }
}
