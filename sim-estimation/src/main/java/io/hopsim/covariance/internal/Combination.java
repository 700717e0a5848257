package io.hopsim.covariance.internal;

import org.ejml.data.DMatrixRMaj;

/** What a round's combination does to the error covariance. */
public interface Combination {
  /** Writes the image of {@code state} to {@code result}, which may be the same matrix. */
  void apply(DMatrixRMaj state, DMatrixRMaj result);

  default Combination andThen(Combination next) {
    return (state, result) -> {
      apply(state, result);
      next.apply(result, result);
    };
  }
}
