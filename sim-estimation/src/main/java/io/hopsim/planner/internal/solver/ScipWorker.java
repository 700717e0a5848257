package io.hopsim.planner.internal.solver;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The program of a {@link ScipProcess}. It answers requests until its input ends. */
final class ScipWorker {
  /** Opens every reply, and tells it from whatever a JVM or the native library prints. */
  static final int REPLY = 0;

  /** The exit code if there is no native library. */
  static final int UNAVAILABLE = 3;

  private ScipWorker() {}

  public static void main(String[] args) throws IOException {
    Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> System.exit(1));
    if (!load()) {
      System.exit(UNAVAILABLE);
    }
    reply(MPSolutionResponse.getDefaultInstance());
    // This thread goes on reading, so that a parent that is killed leaves no solver behind.
    ExecutorService solver = Executors.newSingleThreadExecutor();
    for (MPModelRequest next = MPModelRequest.parseDelimitedFrom(System.in);
        next != null;
        next = MPModelRequest.parseDelimitedFrom(System.in)) {
      MPModelRequest request = next;
      solver.execute(
          () -> {
            try {
              reply(MPSolver.solveWithProto(request));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
    System.exit(0);
  }

  private static boolean load() {
    try {
      Loader.loadNativeLibraries();
      return MPSolver.supportsProblemType(
          MPSolver.OptimizationProblemType.SCIP_MIXED_INTEGER_PROGRAMMING);
    } catch (RuntimeException | LinkageError e) {
      return false;
    }
  }

  private static void reply(MPSolutionResponse response) throws IOException {
    System.out.write(REPLY);
    response.writeDelimitedTo(System.out);
    System.out.flush();
  }
}
