package io.hopsim.study;

import io.hopsim.core.InputException;
import java.util.List;
import java.util.function.Consumer;

/** Whatever runs units of work: this machine's threads, or a cluster. */
@FunctionalInterface
public interface Workers {
  /** Runs every unit, and hands over each result as it comes, from any thread. */
  void run(Job job, List<WorkUnit> units, Consumer<WorkUnit.Result> finished);

  /** Returns workers on this many local threads. */
  static Workers threads(int count) {
    if (count < 1) {
      throw new InputException("the number of threads is " + count + "; use 1 or more");
    }
    return new LocalWorkers(count);
  }
}
