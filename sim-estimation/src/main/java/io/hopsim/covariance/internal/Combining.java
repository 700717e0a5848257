package io.hopsim.covariance.internal;

import io.hopsim.firmware.Firmware;
import java.util.Optional;
import java.util.function.IntFunction;

/** What an exchange does to the error covariance: its part in the theory. */
public interface Combining {
  /** Returns tables of who combines what, from which the depth and the work follow. */
  Firmware tables();

  /** Returns, by origin, the greatest age in rounds at which any node combines its estimate. */
  int[] oldest();

  /** Returns the combination in a round, from 1, with what has not yet arrived left out. */
  Combination in(int round, ErrorLayout layout);

  /**
   * Returns the combination in each of {@link Arrivals#REPLAYED_ROUNDS} successive rounds, with
   * their very losses, where {@link #in} is only close because one round's losses go with the
   * next's.
   */
  default Optional<IntFunction<Combination>> replay(ErrorLayout layout) {
    return Optional.empty();
  }

  /** Returns the totals, if there are any that a node can miss. */
  default Optional<Totals> totals(ErrorLayout layout) {
    return Optional.empty();
  }
}
