package io.hopsim.study;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A run of trials of one case. Its result depends on nothing but these three numbers and the study.
 */
public record WorkUnit(int caseIndex, int firstTrial, int trials) implements Serializable {
  /** Enough units to keep a machine busy, where there are trials enough. */
  private static final int FEWEST = 8;

  /** Bounds the disk that a case takes while it runs. */
  private static final int MOST = 256;

  private static final int USUAL_TRIALS = 256;

  /**
   * What came of a unit.
   *
   * @param failure why there is no tally; empty if there is one
   */
  @SuppressWarnings("ArrayRecordComponent") // It is only carried from a worker to the store.
  public record Result(WorkUnit unit, byte[] tally, String failure) implements Serializable {}

  /** Splits a case by its trials alone, so that sums are grouped alike on any number of threads. */
  static List<WorkUnit> split(int caseIndex, int trials) {
    int size =
        Math.min(ceilDiv(trials, FEWEST), USUAL_TRIALS * ceilDiv(trials, MOST * USUAL_TRIALS));
    return IntStream.range(0, ceilDiv(trials, size))
        .mapToObj(i -> new WorkUnit(caseIndex, i * size, Math.min(size, trials - i * size)))
        .toList();
  }

  private static int ceilDiv(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }
}
