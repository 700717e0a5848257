package io.hopsim.study;

import io.hopsim.study.internal.preparation.PreparedCase;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Simulates the cases that are ready while later ones are planned. It leaves the planner one of the
 * threads, since a solver's time limit runs by the clock.
 */
final class HeadStart implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(HeadStart.class);

  /** Cases that are ready within this time do better to wait, and share one draw of samples. */
  private static final long DELAY_MILLIS = 500;

  private final UnitStore store;
  private final int threads;
  private final ScheduledThreadPoolExecutor pool;
  private final Set<String> identities = new HashSet<>();

  /** The units that it has begun, which nobody else needs to run. */
  private final Set<WorkUnit> begun = new HashSet<>();

  /** Only local workers give a head start: a cluster is sent all plans at once. */
  HeadStart(UnitStore store, Optional<Workers> workers) {
    this.store = store;
    threads = workers.orElse(null) instanceof LocalWorkers local ? local.threads() - 1 : 0;
    pool = new ScheduledThreadPoolExecutor(threads);
    pool.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  /** Queues the units of a case, unless an equal case has come before. */
  @SuppressWarnings("FutureReturnValueIgnored") // What fails is not stored, so it is run again.
  void offer(int index, PreparedCase ready) {
    if (threads > 0 && identities.add(ready.identity())) {
      for (WorkUnit unit : WorkUnit.split(index, ready.trials())) {
        pool.schedule(() -> run(ready, unit), DELAY_MILLIS, TimeUnit.MILLISECONDS);
      }
    }
  }

  private void run(PreparedCase ready, WorkUnit unit) {
    if (store.get(ready, unit).isEmpty() && begins(unit)) {
      LOG.debug("starting early on {}", unit);
      store.put(ready, unit, ready.run(unit.firstTrial(), unit.trials()).toBytes());
    }
  }

  private synchronized boolean begins(WorkUnit unit) {
    return !pool.isShutdown() && begun.add(unit);
  }

  /** Begins no more units, and returns those that it has finished or is still at. */
  synchronized Set<WorkUnit> end() {

    pool.shutdown();
    return Set.copyOf(begun);
  }

  /** Waits for the units that it is still at, once it has ended. */
  void await() {
    try {
      pool.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the study was interrupted");
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
