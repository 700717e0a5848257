package io.hopsim.study;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Runs units of work on this machine's threads. */
record LocalWorkers(int threads) implements Workers {
  @Override
  public void run(Job job, List<WorkUnit> units, Consumer<WorkUnit.Result> finished) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      CompletionService<Boolean> done = new ExecutorCompletionService<>(pool);
      List<Future<Boolean>> pending =
          UnitGroup.of(units, job::sampleKey, threads).stream()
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
  }
}
