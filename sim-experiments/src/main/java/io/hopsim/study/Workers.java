package io.hopsim.study;

import io.hopsim.core.InputException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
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
    return (job, units, finished) -> {
      ExecutorService pool = Executors.newFixedThreadPool(count);
      try {
        CompletionService<Boolean> done = new ExecutorCompletionService<>(pool);
        List<Future<Boolean>> pending =
            job.groups(units).stream()
                .map(group -> done.submit(() -> job.run(group).forEach(finished), true))
                .toList();
        for (int i = 0; i < pending.size(); i++) {
          done.take().get();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("the study was interrupted");
      } catch (ExecutionException e) {
        throw e.getCause() instanceof RuntimeException cause
            ? cause
            : new IllegalStateException(e.getCause());
      } finally {
        pool.shutdownNow();
      }
    };
  }
}
