package io.hopsim.theory;

import io.hopsim.covariance.internal.Combination;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Solves x = T(x) + b for a linear T by BiCGSTAB. Where plain iteration needs n steps, as it does
 * with a small step size, this needs about the square root of n.
 */
final class FixedPoint {
  private static final int MOST_STEPS = 5000;

  private FixedPoint() {}

  /** Returns x with a residual below {@code tolerance} times b, or nothing if none is found. */
  static Optional<DMatrixRMaj> solve(Combination map, DMatrixRMaj b, double tolerance) {
    DMatrixRMaj x = b.createLike();
    DMatrixRMaj residual = b.copy();
    DMatrixRMaj shadow = b.copy();
    DMatrixRMaj direction = b.copy();
    DMatrixRMaj image = b.createLike();
    DMatrixRMaj correction = b.createLike();
    double rho = dot(b, b);
    double goal = tolerance * tolerance * rho;
    for (int step = 0; step < MOST_STEPS && Double.isFinite(rho); step++) {
      applySystem(map, direction, image);
      double alpha = rho / dot(shadow, image);
      CommonOps_DDRM.addEquals(x, alpha, direction);
      CommonOps_DDRM.addEquals(residual, -alpha, image);
      if (dot(residual, residual) <= goal) {
        return Optional.of(x);
      }
      applySystem(map, residual, correction);
      double omega = dot(correction, residual) / dot(correction, correction);
      CommonOps_DDRM.addEquals(x, omega, residual);
      CommonOps_DDRM.addEquals(residual, -omega, correction);
      double size = dot(residual, residual);
      if (size <= goal) {
        return Optional.of(x);
      }
      double next = dot(shadow, residual);
      if (next * next < 1e-20 * size * dot(shadow, shadow)) {
        // The method breaks down when the residual turns orthogonal to its shadow, so restart.
        shadow.setTo(residual);
        direction.setTo(residual);
        next = size;
      } else {
        CommonOps_DDRM.addEquals(direction, -omega, image);
        CommonOps_DDRM.add(residual, next / rho * alpha / omega, direction, direction);
      }
      rho = next;
    }
    return Optional.empty();
  }

  private static void applySystem(Combination map, DMatrixRMaj x, DMatrixRMaj result) {
    map.apply(x, result);
    CommonOps_DDRM.subtract(x, result, result);
  }

  private static double dot(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.dot(
        DMatrixRMaj.wrap(a.data.length, 1, a.data), DMatrixRMaj.wrap(b.data.length, 1, b.data));
  }
}
